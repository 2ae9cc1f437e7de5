/** Long past the sandbox's own limit. The CSS engine has no other. */
const PATIENCE_MS = 20_000;

export interface Listener<Message> {
  /** Returns whether the request is now answered. Later messages still arrive. */
  onMessage(message: Message): boolean;
  onFailure(reason: string): void;
}

/** An engine in a worker, so that nothing it is given can freeze the page. */
export class EngineThread<Request, Message> {
  private readonly url: string;
  private worker: Worker | undefined = undefined;
  private watchdog: number | undefined = undefined;
  private waiting: Request | undefined = undefined;

  constructor(
    source: string,
    private readonly listener: Listener<Message>,
  ) {
    this.url = URL.createObjectURL(new Blob([source], { type: "text/javascript" }));
  }

  private get isBusy(): boolean {
    return this.watchdog !== undefined;
  }

  /** While the engine is busy, only the latest request waits. */
  send(request: Request): void {
    if (this.isBusy) {
      this.waiting = request;
      return;
    }
    this.worker ??= this.start();
    this.watchdog = window.setTimeout(() => this.fail(`Stopped after ${PATIENCE_MS / 1000} seconds.`), PATIENCE_MS);
    this.worker.postMessage(request);
  }

  stop(): void {
    if (this.worker) this.worker.onmessage = null;
    this.worker?.terminate();
    this.worker = undefined;
    this.finishRequest();
  }

  private start(): Worker {
    const worker = new Worker(this.url);
    worker.onmessage = ({ data }) => this.listener.onMessage(data) && this.finishRequest();
    worker.onerror = event => {
      event.preventDefault();
      this.fail(event.message.replace(/^Uncaught /, ""));
    };
    return worker;
  }

  private finishRequest(): void {
    const { waiting } = this;
    clearTimeout(this.watchdog);
    this.watchdog = this.waiting = undefined;
    if (waiting) this.send(waiting);
  }

  private fail(reason: string): void {
    this.listener.onFailure(reason);
    this.stop();
  }
}
