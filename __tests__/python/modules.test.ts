import { observe, outputs } from './observe';

test('imports resolve by place, not by name', async () => {
  const files = {
    'src/app/__init__.py': 'from .conf import *',
    'src/app/conf.py': 'from . import sizes\nMEMORY = sizes.LARGE',
    'src/app/sizes.py': 'LARGE = "8g"',
    'other/app/conf.py': 'MEMORY = "wrong"',
    'lib/shared.py': 'N = 3',
    'tools/json.py': 'def loads(text): return "wrong"',
  };
  const code =
    'import app.conf, json, importlib\nfrom app import MEMORY\nout(MEMORY, app.conf.MEMORY, importlib.import_module("shared").N, json.loads("1"))';
  expect(await outputs(code, { files })).toEqual(['8g', '8g', '3', '1']);
});

test('a module, and a function in one, can be the entry', async () => {
  const files = {
    'pkg/__init__.py': '',
    'pkg/__main__.py': 'out(__name__)',
    'pkg/cli.py': 'def main():\n  out(__name__)',
  };
  expect(await outputs('', { files, entry: { file: undefined, module: 'pkg' } })).toEqual(['__main__']);
  expect(await outputs('', { files, entry: { file: undefined, module: 'pkg.cli', function: 'main' } })).toEqual([
    'pkg.cli',
  ]);
});

test('notebooks keep their true lines, and run one another', async () => {
  const cells = [
    { cell_type: 'code', source: ['%run ./setup'] },
    { cell_type: 'code', source: ['!ls\n', 'out(M, "own")'] },
  ];
  const files = {
    'job.ipynb': JSON.stringify({ cells }, undefined, 1),
    'setup.py':
      '# Databricks notebook source\nclass spark:\n  sql = out\n# COMMAND ----------\n# MAGIC %sql\n# MAGIC -- why\n# MAGIC SET a=1;\n\nM = "4g"',
  };
  const { seen } = await observe('', { files, entry: { file: 'job.ipynb' } });
  expect(seen.map(({ text }) => `${text.at.file}:${text.at.line}`)).toEqual([
    'setup.py:7',
    'setup.py:9',
    'job.ipynb:13',
  ]);
});

test('settings come from YAML, dotenv and pydantic', async () => {
  const code = `
import yaml, os
from dotenv import load_dotenv
from pydantic_settings import BaseSettings, SettingsConfigDict
class Settings(BaseSettings):
    model_config = SettingsConfigDict(env_prefix="JOB_")
    cores: int = 1
    memory: str = "1g"
load_dotenv()
out(yaml.safe_load(open("a.yml")), os.getenv("QUEUE"), Settings().cores + 1, Settings().memory)`;
  const files = { 'a.yml': 'a: yes\nb: "no"\nc: 0.60', '.env': 'QUEUE="etl" # why\nJOB_CORES=2' };
  expect(await outputs(code, { files, env: { JOB_CORES: '4' } })).toEqual([
    "{'a': True, 'b': 'no', 'c': 0.6}",
    'etl',
    '5',
    '~1g',
  ]);
});

test('data is found inside its package', async () => {
  const files = { 'src/pkg/__init__.py': '', 'src/pkg/size.txt': '4g', 'other/size.txt': 'wrong' };
  const code =
    'import pkgutil\nfrom importlib.resources import files\nout((files("pkg") / "size.txt").read_text(), pkgutil.get_data("pkg", "size.txt").decode())';
  expect(await outputs(code, { files })).toEqual(['4g', '4g']);
});

const CLICK = `
import click
@click.command()
@click.option("--memory", "-m", default="1g")
@click.option("--fast/--no-fast", default=True)
def main(memory, fast):
    out(memory, fast)
main()`;
const TYPER = `
import typer
app = typer.Typer()
@app.command()
def main(memory: str = typer.Option("1g", "-m"), fast: bool = True):
    out(memory, fast)
app()`;

test.each([CLICK, TYPER])('options come from the launcher, and are assumed without one', async (code) => {
  expect(await outputs(code, { args: ['-m', '8g', '--no-fast'] })).toEqual(['8g', 'False']);
  expect(await outputs(code, { args: [] })).toEqual(['1g', 'True']);
  expect(await outputs(code)).toEqual(['~1g', '<?>']);
});
