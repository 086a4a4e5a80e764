// A client made from the .proto files alone: `npm install && node client.js [HOST:PORT]`.
import { fileURLToPath } from "node:url";
import grpc from "@grpc/grpc-js";
import protoLoader from "@grpc/proto-loader";

const files = ["tiling", "plugin", "batch"].map((name) => `tileframework/v1/${name}_service.proto`);
const includeDirs = [fileURLToPath(new URL("../../protos", import.meta.url))];
const definitions = protoLoader.loadSync(files, { includeDirs, defaults: true, enums: String });
const { v1 } = grpc.loadPackageDefinition(definitions).tileframework;

const address = process.argv[2] ?? "127.0.0.1:50051";
const connect = (Service) => new Service(address, grpc.credentials.createInsecure());
const tilings = connect(v1.TilingService);
const plugins = connect(v1.PluginService);
const batches = connect(v1.BatchService);

const auth = new grpc.Metadata();
const token = process.env.TILEFRAMEWORK_TOKEN;
if (token) auth.set("authorization", `Bearer ${token}`);

const promised = (start) =>
  new Promise((resolve, reject) => start((error, reply) => (error ? reject(error) : resolve(reply))));
const call = (service, method, request) => promised((done) => service[method](request, auth, done));

// Numbers travel as decimal strings, so none is rounded to a double.
const fibonacci = { expression: "square + domino" };
for (const n of ["78", "92", "93"]) {
  const { value } = await call(tilings, "Count", { tileSet: fibonacci, n });
  console.log(`a(${n}) = ${BigInt(value)}`);
}

// This answer is longer than a message may be.
let digits = "";
for await (const part of tilings.StreamCount({ tileSet: fibonacci, n: "21000000" }, auth)) {
  digits += part.digits;
}
console.log(`a(21000000) has ${digits.length} digits, and ends in ${digits.slice(-12)}`);

const definition = { name: "square_omino", parameters: ["w"], expression: "square + omino(w)" };
await call(plugins, "RegisterPlugin", { definition });

async function* resultsOf(items) {
  const submitted = await promised((done) => batches.SubmitBatch(auth, done).end({ items, last: true }));
  const { id } = submitted.batch;
  for await (const { batch } of batches.WatchBatch({ id }, auth)) {
    console.error(`${batch.succeeded} of ${batch.total}`);
  }
  let pageToken = "";
  do {
    const page = await call(batches, "ListBatchResults", { id, pageToken, withInputs: true });
    yield* page.results;
    pageToken = page.nextPageToken;
  } while (pageToken);
  await call(batches, "DeleteBatch", { id });
}

const items = [2, 3, 4].map((w) => ({
  label: `w = ${w}`,
  count: { tileSet: { expression: `square_omino(${w})` }, n: "10" },
}));
for await (const { label, value, error } of resultsOf(items)) {
  console.log(`${label}: ${error ? error.message : value}`);
}

// One item, which the service expands. Theorem 3 says that n = mq + r gives f(q)^(m-r) f(q+1)^r.
const sweep = { tiles: "square + fence(1, m-1)", for: { m: "2..40", n: "1..200" } };
const f = [1n, 1n];
while (f.length < 102) f.push(f.at(-1) + f.at(-2));
let [agreed, total] = [0, 0];
for await (const { inputs, value } of resultsOf([{ json: JSON.stringify(sweep) }])) {
  const [m, n] = [BigInt(inputs.m), BigInt(inputs.n)];
  const [q, r] = [n / m, n % m];
  if (BigInt(value) === f[q] ** (m - r) * f[q + 1n] ** r) agreed += 1;
  total += 1;
}
console.log(`Theorem 3 holds in ${agreed} of ${total} cases`);
