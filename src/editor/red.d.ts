// The part of Node-RED's editor API that the dialogs use.

type SavedValues = Record<string, unknown>;

interface EditorNode extends SavedValues {
  id: string;
  name?: string;
}

interface NodeProperty {
  value: unknown;
  type?: string;
  required?: boolean;
  /** True, or what is wrong. Node-RED shows the text only if the function takes both parameters. */
  validate?(this: EditorNode, value: unknown, options: unknown): true | string;
}

interface NodeDefinition {
  category: string;
  color?: string;
  icon?: string;
  inputs?: 0 | 1;
  outputs?: number;
  defaults: Record<string, NodeProperty>;
  paletteLabel?: () => string;
  label(this: EditorNode): string;
  labelStyle?(this: EditorNode): string;
  inputLabels?: () => string;
  outputLabels?: (index: number) => string;
  oneditprepare?(this: EditorNode): void;
  oneditsave?(this: EditorNode): void;
  oneditcancel?(this: EditorNode): void;
  oneditdelete?(this: EditorNode): void;
  onpaletteadd?(): void;
  onpaletteremove?(): void;
}

declare const RED: {
  _(key: string, values?: object): string;
  nodes: {
    registerType(type: string, definition: NodeDefinition): void;
    node(id: string): EditorNode | undefined;
    eachConfig(visit: (node: EditorNode) => void): void;
  };
  events: { on(name: 'deploy', listener: () => void): void; off(name: 'deploy', listener: () => void): void };
  sidebar: {
    addTab(tab: {
      id: string;
      label: string;
      name: string;
      iconClass: string;
      content: JQuery;
      enableOnEdit: boolean;
      action: string;
      pinned: boolean;
    }): void;
    removeTab(id: string): void;
    show(id: string): void;
  };
  actions: { add(name: string, action: () => void): void; remove(name: string): void };
  clipboard: { copyText(text: string, element?: JQuery, message?: string): boolean };
  user: { hasPermission(permission: string): boolean };
};

interface JQuery {
  typedInput(options: { types: string[]; default: string }): this;
  typedInput(property: 'type' | 'value'): string;
  typedInput(property: 'type' | 'value' | 'width', value: string): this;
}
