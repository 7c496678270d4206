export const STYLE = `
:root { color-scheme: light dark; --page: #f5f6f8; --card: #fff; --text: #1b2230; --muted: #586274; --line: #e1e5eb;
  --accent: #2458c5; --bar: #5b84da; --faint: #c3cad6; --error: #bb2a26; --warning: #8a5700; --notice: #14697c;
  --error-fill: #fdeceb; --warning-fill: #fdf2d9; --notice-fill: #e2f3f7; --fill: #eef1f5; }
@media screen and (prefers-color-scheme: dark) {
  :root { --page: #11151c; --card: #1a2029; --text: #e6eaf0; --muted: #9ba6b7; --line: #2c3542; --accent: #8fb2ff;
    --bar: #6690e8; --faint: #475365; --error: #ff918a; --warning: #edbb55; --notice: #6ecbdf; --error-fill: #432222;
    --warning-fill: #3c3016; --notice-fill: #15353d; --fill: #27303d; }
}
* { box-sizing: border-box; }
[hidden] { display: none !important; }
body { margin: 0; background: var(--page); color: var(--text); font: 14px/1.5 system-ui, "Segoe UI", Roboto, sans-serif; }
main { max-width: 1180px; margin: 0 auto; padding: 36px 20px; }
h1 { margin: 2px 0 4px; font-size: 30px; line-height: 1.2; letter-spacing: -0.015em; }
h2 { margin: 0 0 8px; font-size: 16px; }
p { margin: 2px 0; overflow-wrap: anywhere; }
a, .link { color: var(--accent); text-decoration: none; }
a:hover, .link:hover, p a { text-decoration: underline; }
:focus-visible { outline: 2px solid var(--accent); outline-offset: 2px; }
code, .place { font: 12.5px ui-monospace, Menlo, Consolas, monospace; overflow-wrap: anywhere; }
button, input, select { font: inherit; color: inherit; }
button { padding: 6px 14px; border: 1px solid var(--line); border-radius: 6px; background: var(--card); cursor: pointer; }
.link { padding: 0; border: 0; border-radius: 0; background: none; text-align: left; font-weight: 500; }
.muted, .count, .zero, th, dd { color: var(--muted); }
.muted { font-size: 13px; }
.count { margin-left: 6px; font-weight: 400; }
.eyebrow { color: var(--accent); font-weight: 600; }
footer { margin-top: 24px; }

.card, .tile { min-width: 0; padding: 18px 20px; border: 1px solid var(--line); border-radius: 10px; background: var(--card); }
.card { margin-bottom: 16px; }
.alert { border-color: var(--error); }
.alert ul { margin: 4px 0 0; padding-left: 20px; overflow-wrap: anywhere; }
.tiles { display: grid; grid-template-columns: repeat(auto-fit, minmax(150px, 1fr)); gap: 16px; margin: 24px 0 16px; }
.tile { padding: 14px 20px; }
dt { font-weight: 600; }
dd { margin: 0; font-size: 13px; }
.figure { color: var(--text); font-size: 32px; font-weight: 650; line-height: 1.25; }
.columns { display: grid; grid-template-columns: 1fr 1fr; gap: 0 16px; }
.error { color: var(--error); } .warning { color: var(--warning); } .notice { color: var(--notice); }
.badge, .tag { display: inline-block; padding: 0 8px; border-radius: 10px; background: var(--fill); font-size: 12px; white-space: nowrap; }
.badge { font-weight: 600; }
.badge.error { background: var(--error-fill); } .badge.warning { background: var(--warning-fill); }
.badge.notice { background: var(--notice-fill); }

.scroll { overflow-x: auto; }
table { width: 100%; border-collapse: collapse; }
th { font-size: 12px; font-weight: 600; text-align: left; }
th, td { padding: 6px 12px 6px 0; }
tr > :last-child { padding-right: 0; }
tbody td { border-top: 1px solid var(--line); }
td .muted { overflow-wrap: anywhere; }
.number { text-align: right; font-variant-numeric: tabular-nums; white-space: nowrap; }
.number.error, .number.warning { font-weight: 600; }
.tight { white-space: nowrap; }
.chart { width: 18%; min-width: 60px; } .chart.wide { width: 45%; }
.bar { display: block; height: 10px; min-width: 3px; border-radius: 2px; background: var(--bar); }
.bar.error { background: #dc524b; } .bar.warning { background: #dfa52c; } .bar.notice { background: #3aa5bd; }
.bar.faint { background: var(--faint); }

#filters { position: sticky; top: 0; z-index: 1; display: flex; flex-wrap: wrap; align-items: end; gap: 8px 10px;
  padding: 12px 0; background: var(--page); }
#filters label { display: grid; flex: 1 1 110px; gap: 2px; color: var(--muted); font-size: 12px; font-weight: 600; }
#filters .search { flex: 2 1 220px; }
input, select { width: 100%; height: 35px; padding: 0 8px; border: 1px solid var(--line); border-radius: 6px;
  background: var(--card); color: var(--text); font-size: 14px; font-weight: 400; }
.list, details { scroll-margin-top: 90px; }
h2 + p + .scroll { margin-top: 8px; }
::placeholder { color: var(--muted); }
/* Thousands of rows are not laid out while the page loads, before the script hides most of them. */
#filters[hidden] ~ .list { content-visibility: auto; contain-intrinsic-size: auto 1000px; }
.more { margin-top: 12px; }
.finding { padding: 12px 0; border-top: 1px solid var(--line); }
.head { display: flex; flex-wrap: wrap; align-items: baseline; gap: 2px 10px; }
details { border-top: 1px solid var(--line); }
summary { position: relative; display: grid; grid-template-columns: minmax(0, 1fr) 220px 200px; align-items: center; gap: 0 12px;
  padding: 8px 0 8px 20px; cursor: pointer; overflow-wrap: anywhere; }
summary::before { position: absolute; left: 2px; width: 6px; height: 6px; border: solid var(--muted);
  border-width: 0 2px 2px 0; content: ""; rotate: -45deg; }
[open] > summary::before { rotate: 45deg; }
.where { display: block; }
.details { margin: 0 0 14px 20px; padding: 12px 16px; border-radius: 8px; background: var(--page); }
.details table { table-layout: fixed; min-width: 560px; }
.details td { vertical-align: top; }
figure { margin: 10px 0; }
.memory { display: flex; gap: 2px; height: 22px; margin: 6px 0; overflow: hidden; border-radius: 4px; }
.memory i { min-width: 2px; }
.legend { display: flex; flex-wrap: wrap; gap: 2px 16px; margin: 0; padding: 0; font-size: 13px; list-style: none; }
.legend i { display: inline-block; width: 10px; height: 10px; margin-right: 6px; border-radius: 2px; }
.execution, .heap { background: #3b6fd6; } .storage { background: #2fa8a0; } .user { background: #9d7be0; }
.reserved { background: #7d8797; } .overhead { background: #e39a32; } .off-heap { background: #d9658f; }
.python { background: #86b345; } .rounding { background: var(--faint); }

@media (max-width: 820px) {
  .columns, summary { grid-template-columns: minmax(0, 1fr); }
  #filters { position: static; }
}
@media print {
  body { background: none; print-color-adjust: exact; }
  #filters, .more { display: none; }
  tr, .finding, figure { break-inside: avoid; }
}
`;
