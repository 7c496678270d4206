/** What runs in the browser: the filters, paging, and links to jobs. It writes no HTML. */
export const SCRIPT = String.raw`
const PAGE = 25;
const form = document.getElementById('filters');
const search = form.elements.text;
const selects = [...form.querySelectorAll('select')];
const lists = [...document.querySelectorAll('.list')].map((section) => ({
  section,
  limit: PAGE,
  rows: [...section.querySelectorAll('[data-row]')].map((element) => ({ element })),
}));

function matcher() {
  const words = search.value.toLowerCase().split(/\s+/).filter(Boolean);
  const chosen = selects.filter((select) => select.value);
  return (row) =>
    chosen.every(({ name, value }) => row.element.dataset[name].split(' ').includes(value)) &&
    words.every((word) => (row.text ??= row.element.textContent.toLowerCase()).includes(word));
}

function show({ section, rows, limit }) {
  const matches = matcher();
  let count = 0;
  for (const row of rows) row.element.toggleAttribute('hidden', !matches(row) || ++count > limit);
  const total = rows.length.toLocaleString('en');
  section.querySelector('.count').textContent = count === rows.length ? total : count.toLocaleString('en') + ' of ' + total;
  section.querySelector('.none').hidden = count > 0;
  const more = section.querySelector('.more');
  more.hidden = count <= limit;
  more.textContent = 'Show all ' + count.toLocaleString('en');
}

function refilter() {
  for (const list of lists) show(Object.assign(list, { limit: PAGE }));
}

function clear() {
  form.reset();
  refilter();
}

function showAll(list) {
  const next = list.rows.filter(matcher())[list.limit].element;
  show(Object.assign(list, { limit: Infinity }));
  next.tabIndex = -1;
  next.focus({ preventScroll: true });
}

function openJob(id) {
  const job = document.getElementById(id);
  if (job?.localName !== 'details') return;
  job.hidden = false;
  job.open = true;
  job.scrollIntoView();
  job.querySelector('summary').focus({ preventScroll: true });
}

function narrow({ dataset, value }) {
  form.reset();
  form.elements[dataset.set].value = value;
  refilter();
  const section = document.getElementById(dataset.list);
  section.scrollIntoView();
  section.focus({ preventScroll: true });
}

form.addEventListener('input', refilter);
form.addEventListener('submit', (event) => event.preventDefault());
document.addEventListener('click', (event) => {
  const target = event.target.closest('a, button');
  if (target?.id === 'clear') clear();
  else if (target?.dataset.set) narrow(target);
  else if (target?.className === 'more') showAll(lists.find(({ section }) => section.contains(target)));
  else if (target?.getAttribute('href')?.startsWith('#job-')) {
    event.preventDefault();
    openJob(target.hash.slice(1));
  }
});
document.addEventListener('keydown', (event) => {
  if (event.key === 'Escape') clear();
  if (event.key !== '/' || event.target.matches('input, select')) return;
  event.preventDefault();
  search.focus();
});
form.hidden = false;
refilter();
openJob(location.hash.slice(1));
`;
