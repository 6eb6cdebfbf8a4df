// Calls one exported function in a process of its own, and sends its result to the parent.
const [moduleUrl, name, input] = process.argv.slice(2);
const result = await (await import(moduleUrl))[name](JSON.parse(input));
process.send({ result }, () => process.disconnect());
