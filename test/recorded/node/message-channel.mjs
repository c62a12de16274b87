const { port1, port2 } = new MessageChannel();
const sent = { list: [1, new Map([[1, 2]])] };
const bytes = new Uint8Array([1, 2]);
const inner = new MessageChannel();
port1.postMessage(sent);
port1.postMessage(bytes, [bytes.buffer]);
port1.postMessage({ port: inner.port1 }, [inner.port1]);
console.log(bytes.length);
try {
  port1.postMessage(() => {});
} catch (error) {
  console.log(error.name);
}

const { port } = await new Promise((resolve) => {
  port2.onmessage = ({ type, data, ports }) => {
    console.log(type, data === sent, ports.length, data.port ? data.port === ports[0] : data);
    queueMicrotask(() => console.log('a job runs between messages'));
    if (data.port) resolve(data);
  };
});
port.postMessage('over the port that was sent');
console.log(await new Promise((resolve) => inner.port2.once('message', resolve)));
port.close();
port1.close();
await new Promise((resolve) => port2.on('close', resolve));
console.log('closed');
