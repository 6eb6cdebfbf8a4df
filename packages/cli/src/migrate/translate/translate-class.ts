import type { ClassModel, TranslateOptions, Translation } from '../model';

/** Returns the code that replaces a DTO class, or the causes for which it must stay. */
export function translateClass(model: ClassModel, _options: TranslateOptions): Translation {
  return {
    causes: [
      { file: model.file, line: model.line, cause: 'No rule applies', cure: 'Convert it by hand.' },
    ],
  };
}
