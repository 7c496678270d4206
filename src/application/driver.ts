import type { Cell } from '../eval/code/heap';
import type { Machine } from '../eval/code/machine';
import { splitWords } from '../eval/shell/run';
import { sameLine, type Location } from '../repo/location';
import { lateForContext, lateForSession, refusedAtRunTime } from '../spark/lifecycle';
import { dropped, type Setting } from '../spark/setting';
import { isLaunchKey, lateForDriver } from '../spark/start-up';
import { parseSubmitArguments } from '../spark/submit-arguments';
import { optionSettings } from '../spark/submit-settings';
import { assumed, usedAt } from '../values/origin';
import { asText, known } from '../values/text';
import { nothing, unknown, type Gap, type Value } from '../values/value';
import { SettingsLog, valueAfter } from './settings-log';
import type { Submission } from './submission';

/** What is running. `doubt` says why it may not be. */
interface Running {
  readonly at?: Location;
  readonly hasSession: boolean;
  readonly doubt?: Gap;
}

/** spark-submit gives every driver these, even when nobody sets them. */
const ALWAYS_SUBMITTED = new Set(['spark.master', 'spark.app.name', 'spark.submit.deployMode']);

/** The driver's process: what is running in it, and which of the code's settings Spark has acted on. */
export class Driver {
  readonly applied: SettingsLog;
  readonly systemProperties: SettingsLog;
  /** Settings on objects that Spark had already read. They count after all if a later context is given them. */
  readonly afterthoughts: Setting[] = [];
  readonly extraContexts: { at: Location; first: Location }[] = [];
  readonly open: Gap[] = [];
  /** The first call that starts Spark, on any path. */
  startedAt?: Location;
  /** Python has launched or joined the JVM. */
  hasGateway: boolean;
  hasEnteredMain = false;
  private submitArguments: readonly Setting[] = [];
  private readonly running: Cell<Running | undefined>;
  private readonly stoppedAt: Cell<Location | undefined>;

  constructor(
    readonly machine: Machine,
    readonly submission: Submission,
  ) {
    const isRunning = submission.start === 'session';
    this.applied = new SettingsLog(machine.heap);
    this.systemProperties = new SettingsLog(machine.heap);
    this.running = machine.heap.cell<Running | undefined>(isRunning ? { hasSession: true } : undefined, mergeRunning);
    this.stoppedAt = machine.heap.cell<Location | undefined>(undefined, (a, b) => a && b);
    this.hasGateway = isRunning;
  }

  get isPython(): boolean {
    return this.machine.language.name === 'python';
  }

  get isRunning(): boolean {
    return this.running.get() !== undefined;
  }

  /** `new SparkContext(conf)`, which throws if one is running. */
  constructContext(settings: readonly Setting[], at: Location): void {
    const running = this.running.get();
    if (running?.at && !running.doubt && !this.machine.moment && !this.machine.wouldCatch('Exception')) {
      this.extraContexts.push({ at, first: running.at });
      this.applied.add(
        ...settings.map((setting) => dropped(setting, 'not-read', 'a second context cannot start', running.at)),
      );
    } else if (running && !running.doubt && running.at)
      this.ignore(settings, () => 'a context is already running', running.at);
    else if (running && !running.at) this.ignore(settings, () => 'the platform has already started Spark', undefined);
    else this.start(settings, at, false);
  }

  /** `SparkContext.getOrCreate(conf)`. */
  getOrCreateContext(settings: readonly Setting[], at: Location): void {
    this.unlessRunning(settings, at, false, (running) =>
      this.ignore(settings, () => whatRuns(running, 'context'), running.at),
    );
  }

  /** `builder.getOrCreate()`, and whatever else makes a session. */
  getOrCreateSession(settings: readonly Setting[], at: Location): void {
    this.unlessRunning(settings, at, true, (running) => {
      const isLate = running.hasSession ? lateForSession : lateForContext;
      const reason = whatRuns(running, running.hasSession ? 'session' : 'context');
      this.ignore(settings, ({ key }) => (isLate(key, this.submission.version) ? reason : undefined), running.at);
      this.running.set({ ...running, hasSession: true, doubt: undefined });
    });
  }

  stop(at: Location): void {
    // Databricks keeps its own context whatever the code asks.
    if (this.submission.start === 'session') return;
    this.running.set(undefined);
    this.stoppedAt.set(at);
  }

  /** Some code was not run. If Spark had yet to start, that code may have configured it. */
  skip(gap: Gap): void {
    if (!this.isRunning) this.open.push(gap);
  }

  /** Plain Python reads `PYSPARK_SUBMIT_ARGS` when it launches the JVM, so code can still set it. */
  setSubmitArguments(value: Value, at: Location): void {
    if (this.hasGateway || this.submission.start === 'spark-submit') return;
    const { settings, open } = optionSettings(parseSubmitArguments(splitWords(asText(usedAt(value, at)))).options);
    const maybe = this.machine.moment?.gap;
    this.submitArguments = settings.map((setting) => ({ ...setting, maybe }));
    this.open.push(...open);
  }

  /** `spark.conf.set` or SQL `SET`. */
  setAtRunTime(setting: Setting): void {
    const { version, clusterManager } = this.submission;
    const isLenient =
      known(this.valueOf('spark.sql.legacy.setCommandRejectsSparkCoreConfs', setting.at))?.toLowerCase() === 'false';
    const refusal = refusedAtRunTime(setting.key, { version, clusterManager, isLenient });
    const runtime: Setting = { ...setting, layer: 'runtime' };
    const startedAt = this.running.get()?.at;
    if (refusal) {
      const caught = this.machine.wouldCatch('AnalysisException');
      this.applied.add({ ...dropped(runtime, 'immutable', refusal, startedAt), caught });
    } else if (lateForSession(setting.key, version)) {
      this.applied.add(dropped(runtime, 'too-late', 'Spark reads it only when the context starts', startedAt));
    } else this.applied.add(runtime);
  }

  /** SQL `RESET`, of one key or of all: back to what the session started with. */
  resetAtRunTime(key: string | undefined, at: Location): void {
    const isReset = (setting: Setting): boolean =>
      setting.layer === 'runtime' && !setting.dropped && (key ?? setting.key) === setting.key;
    this.applied.update((setting) =>
      isReset(setting) ? dropped(setting, 'not-read', 'it is reset later', at) : setting,
    );
  }

  /** Whether spark-submit's system properties certainly hold a key. */
  isSubmitted(key: string): boolean {
    const resolved = this.submission.conf.get(key);
    const isLaunched = this.submission.start !== 'unknown';
    return resolved
      ? resolved.status !== 'unknown' || !resolved.setting.maybe
      : isLaunched && ALWAYS_SUBMITTED.has(key);
  }

  /** What spark-submit delivers for a key: nothing if it is certainly absent. */
  submittedValue(key: string, at: Location): Value {
    const resolved = this.submission.conf.get(key);
    if (resolved)
      return resolved.status === 'unknown' ? unknown(resolved.gap.reason, resolved.gap.at) : resolved.setting.value;
    const isUnseen = ALWAYS_SUBMITTED.has(key) || this.submission.isOpen || this.submission.start === 'unknown';
    return isUnseen ? unknown(`${key} comes from outside the repository`, at) : nothing(at);
  }

  /** A key's value in the running context or session. */
  valueOf(key: string, at: Location): Value {
    return valueAfter(this.applied.contenders(key), () => this.submittedValue(key, at));
  }

  /** Every setting that the code made, with those that Spark did not act on marked. */
  settings(): Setting[] {
    const { settings } = this.applied;
    const late = this.afterthoughts.filter((setting) => !settings.some((other) => isSameCall(setting, other)));
    const all = [...this.submitArguments, ...settings, ...late];
    return all.filter((setting, index) => !all.some((other, later) => later > index && isRepeat(setting, other)));
  }

  private unlessRunning(
    settings: readonly Setting[],
    at: Location,
    hasSession: boolean,
    join: (running: Running) => void,
  ): void {
    const running = this.running.get();
    if (!running) return this.start(settings, at, hasSession);
    if (!running.doubt) return join(running);
    this.machine.fork(running.doubt, [
      () => {
        this.running.set({ ...running, doubt: undefined });
        // On the other path the same settings do take effect, so they are not wrong as written.
        const before = this.applied.settings.length;
        join(running);
        const joined = new Set(this.applied.settings.slice(before));
        this.applied.update((setting) =>
          joined.has(setting) && setting.dropped
            ? { ...setting, dropped: { ...setting.dropped, cause: 'not-read' } }
            : setting,
        );
        return nothing(at);
      },
      () => {
        this.start(settings, at, hasSession);
        return nothing(at);
      },
    ]);
  }

  private start(settings: readonly Setting[], at: Location, hasSession: boolean): void {
    const stoppedAt = this.stoppedAt.get();
    const launchesJvm = this.isPython && !this.hasGateway;
    // Under plain Python the first context's settings become the JVM's system properties, so they last.
    if (stoppedAt && this.submission.start !== 'python') {
      const reason = 'its context is stopped, and the next starts from the submitted values';
      this.applied.update((setting) => (setting.dropped ? setting : dropped(setting, 'not-read', reason, stoppedAt)));
    }
    const properties = this.systemProperties.settings.filter(({ key }) => key.startsWith('spark.'));
    const given = [...new Set([...properties, ...settings])];
    this.applied.add(...given.map((setting) => this.atStartUp(setting, launchesJvm)));
    this.running.set({ at, hasSession });
    this.startedAt ??= at;
    this.hasGateway = true;
  }

  private atStartUp(setting: Setting, launchesJvm: boolean): Setting {
    const { start, submittedTo, deployMode, conf } = this.submission;
    const late = setting.dropped ? undefined : lateForDriver(setting.key, submittedTo, deployMode);
    if (!late) return setting;
    if (start === 'spark-submit') return dropped(setting, 'too-late', late);
    if (!launchesJvm) return dropped(setting, 'not-read', late);
    const rival = this.submitArguments.findLast(({ key }) => key === setting.key) ?? conf.get(setting.key)?.setting;
    if (isLaunchKey(setting.key) && (rival?.layer === 'flag' || rival?.layer === 'conf')) {
      return dropped(setting, 'not-read', 'PYSPARK_SUBMIT_ARGS comes after it on the command line', rival.at);
    }
    // With no launcher in sight, it holds only if the file is started as plain Python.
    return start === 'unknown' ? { ...setting, value: assumed(setting.value) } : setting;
  }

  /** Applies settings to a running Spark: those with a reason are too late, unless they change nothing. */
  private ignore(
    settings: readonly Setting[],
    reasonFor: (setting: Setting) => string | undefined,
    at: Location | undefined,
  ): void {
    for (const setting of settings) {
      const reason = setting.dropped ? undefined : reasonFor(setting);
      const isRepeated = this.applied
        .contenders(setting.key)
        .slice(-1)
        .some((other) => isSameCall(setting, other) && (reason !== undefined || !other.maybe));
      const wasIgnored =
        reason !== undefined && this.applied.settings.some((other) => other.dropped && isSameCall(setting, other));
      if (!isRepeated && !wasIgnored) this.applied.add(reason ? dropped(setting, 'too-late', reason, at) : setting);
    }
  }
}

function whatRuns(running: Running, what: string): string {
  return running.at ? `a ${what} is already running` : 'the platform has already started the session';
}

function isSameCall(a: Setting, b: Setting): boolean {
  return a.key === b.key && sameLine(a.at, b.at) && known(a.value) === known(b.value);
}

function isRepeat(a: Setting, b: Setting): boolean {
  return (
    isSameCall(a, b) &&
    a.layer === b.layer &&
    a.dropped?.cause === b.dropped?.cause &&
    (!b.maybe || a.maybe !== undefined)
  );
}

function mergeRunning(a: Running | undefined, b: Running | undefined, gap: Gap): Running | undefined {
  if (a && b) return { at: a.at, hasSession: a.hasSession && b.hasSession, doubt: a.doubt ?? b.doubt };
  const one = a ?? b;
  return one && { ...one, doubt: one.doubt ?? gap };
}
