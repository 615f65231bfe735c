import "reflect-metadata";
import { SpumeError } from "@spume/dictionary";
import { container, type DependencyContainer } from "tsyringe";
import type { ServiceProvider } from "../selection/plugin.js";
import type { Runtime } from "./runtime.js";

/** Names a service of a Runtime, and carries its type. */
export interface ServiceToken<T> {
  readonly key: symbol;
  /** Never set: it only holds the type. */
  readonly type?: T;
}

/** A token for a service of your own. The same name gives the same service in every copy of core. */
export function serviceToken<T>(name: string): ServiceToken<T> {
  return { key: Symbol.for(`spume.service.${name}`) };
}

/** Says how to make a service. It is made on first use, and its `dispose()`, if any, is called with the Runtime's. */
export function provide<T>(token: ServiceToken<T>, create: (runtime: Runtime) => NoInfer<T>): ServiceProvider {
  return { key: token.key, create };
}

function nameOf(key: symbol): string {
  return key.description?.replace("spume.service.", "") ?? "";
}

/** One Runtime's container. Nothing is registered in tsyringe's root, whose singletons a child would dispose. */
export class Services {
  readonly #container: DependencyContainer = container.createChildContainer();
  readonly #runtime: Runtime;
  /** In order of creation. */
  readonly #instances = new Map<symbol, unknown>();
  readonly #beingMade: symbol[] = [];
  #disposed = false;

  constructor(runtime: Runtime) {
    this.#runtime = runtime;
  }

  /** Adds or replaces a service. Replacing one in use is refused: its users would keep the old one. */
  register(provider: ServiceProvider): void {
    const { key } = provider;
    if (this.#instances.has(key)) {
      throw new SpumeError({
        code: "service-in-use",
        message: `The service "${nameOf(key)}" is already in use, so it cannot be replaced.`,
        fix: `Name the plugin in controlDict's own "libs", or pass the service when you make the Runtime.`,
      });
    }
    this.#container.register(key, { useFactory: () => provider.create(this.#runtime as never) });
  }

  /** Puts another instance in the place of one, which the caller must then dispose of. */
  replace<T>({ key }: ServiceToken<T>, instance: T): void {
    this.#instances.set(key, instance);
  }

  /** Has the service made afresh at its next use. The caller disposes of the old instance. */
  forget({ key }: ServiceToken<unknown>): void {
    this.#instances.delete(key);
  }

  resolve<T>({ key }: ServiceToken<T>): T {
    if (this.#instances.has(key)) return this.#instances.get(key) as T;
    if (this.#disposed) throw new SpumeError({ code: "disposed", message: "This Runtime has been disposed." });
    if (!this.#container.isRegistered(key)) {
      const fix = 'Name the plugin that provides it in "libs".';
      throw new SpumeError({ code: "unknown-service", message: `Nothing provides the service "${nameOf(key)}".`, fix });
    }
    if (this.#beingMade.includes(key)) {
      const circle = [...this.#beingMade.slice(this.#beingMade.indexOf(key)), key].map(nameOf).join(", ");
      const fix = "Let one of them ask for the other when it is used, not as it is made.";
      throw new SpumeError({
        code: "circular-service",
        message: `Services need each other in a circle: ${circle}.`,
        fix,
      });
    }
    this.#beingMade.push(key);
    try {
      const instance = this.#container.resolve<T>(key);
      this.#instances.set(key, instance);
      return instance;
    } finally {
      this.#beingMade.pop();
    }
  }

  /** Disposes the newest first, since it may use older ones, and carries on past a failure. */
  dispose(): void {
    if (this.#disposed) return;
    this.#disposed = true;
    const failures: unknown[] = [];
    for (const [key, instance] of [...this.#instances].reverse()) {
      try {
        (instance as { dispose?(): void } | undefined)?.dispose?.();
      } catch (error) {
        failures.push(error);
      }
      this.#instances.delete(key);
    }
    void this.#container.dispose();
    if (failures.length > 0) throw failures[0];
  }
}
