/** A Kubeflow manifest whose `body` starts on line 10, inside `spec`. */
export function kubeflow(body: string, name = 'etl') {
  return `apiVersion: sparkoperator.k8s.io/v1beta2
kind: SparkApplication
metadata:
  name: ${name}
spec:
  type: Python
  mode: cluster
  mainApplicationFile: local:///opt/etl.py
  sparkVersion: 3.5.1
${indent(body, 2)}`;
}

export const PODS = 'driver: {}\nexecutor: {}';

export function indent(text: string, spaces: number) {
  return `${text.trimEnd().replace(/^/gm, ' '.repeat(spaces))}\n`;
}

export function defectsOf(job) {
  return job.defects.map(({ kind, at, message }) => `${kind} ${at.file}:${at.line} ${message}`);
}

export function chart(template: string, values: string, others: Record<string, string> = {}) {
  return {
    'chart/Chart.yaml': 'apiVersion: v2\nname: etl\nversion: 1.0.0\n',
    'chart/values.yaml': values,
    'chart/templates/app.yaml': template,
    ...others,
  };
}
