import { grouped } from '../report/wording';
import { printError } from './output';

const CELLS = 24;

/** A bar on a terminal; in a log, a line for each tenth of a long run. */
export class Progress {
  private tenths = 0;
  private quietUntil = 0;

  update(done: number, total: number): void {
    const filled = Math.round((CELLS * done) / Math.max(total, 1));
    const line = `[${'#'.repeat(filled)}${'-'.repeat(CELLS - filled)}] ${grouped(done)} of ${grouped(total)} repositories`;
    const tenths = Math.floor((10 * done) / total);
    if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${done < total ? line : ''}`);
    else if (tenths > this.tenths && total >= 10) printError(line);
    this.tenths = tenths;
  }

  /** Requests that wait together are announced once. */
  waiting(milliseconds: number, reason: string): void {
    if (milliseconds < 1000 || Date.now() < this.quietUntil) return;
    this.quietUntil = Date.now() + milliseconds;
    if (process.stderr.isTTY) process.stderr.write('\r\x1b[K');
    printError(`${reason}; waiting ${Math.ceil(milliseconds / 1000)} s`);
  }
}
