import type { FormModel, Platform } from '../../types/derived/form';
import type { Step } from '../../types/step';
import { entriesOf } from './entries';

/**
 * The multipart form that a route with this mapper reads back as the model. It is written as by
 * `toSearchParams`, and a `file` field also accepts a `File` or a `Blob`.
 *
 * @example
 * fetch('/scans', { method: 'POST', body: toFormData(toUpload, { title: 'Receipt', scan }) });
 */
export function toFormData<Mapping extends Step>(
  mapper: Mapping,
  model: NoInfer<FormModel<Mapping>>,
): Platform<'FormData'> {
  const form = new FormData();
  for (const [name, value] of entriesOf(mapper, model, 'multipart'))
    form.append(name, value as string | Blob);
  return form;
}
