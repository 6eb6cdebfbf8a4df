// Writes the examples as JSON Lines, in the form that `byEvent` reads, for `remold audit`.
import { open } from '../activity/activity';
import { loadExamples } from './examples';

for (const delivery of loadExamples()) console.log(JSON.stringify(open(delivery)));
