import { compileBuiltIn } from './compile';
import { documentPage, rulesPage } from './pages';
import { jobSchema, policySchema } from './schemas';

/** Every file that is made from policies/ or from the job document's shape, by path. */
export function generatedFiles(): Record<string, string> {
  const { policies, files } = compileBuiltIn();
  return {
    ...files,
    'schemas/job.schema.json': `${JSON.stringify(jobSchema(), null, 2)}\n`,
    'schemas/policy.schema.json': `${JSON.stringify(policySchema(), null, 2)}\n`,
    'docs/rules.md': rulesPage(policies),
    'docs/job-document.md': documentPage(),
  };
}
