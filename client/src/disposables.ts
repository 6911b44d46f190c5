interface Disposable {
  dispose(): unknown;
}

/** Owns subscriptions, and ends them with itself. */
export class Owner {
  private readonly owned: Disposable[] = [];

  dispose(): void {
    for (const disposable of this.owned.splice(0)) disposable.dispose();
  }

  protected own(...disposables: Disposable[]): void {
    this.owned.push(...disposables);
  }
}
