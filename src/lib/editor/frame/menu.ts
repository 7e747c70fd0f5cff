export interface MenuItem {
  readonly label: string;
  readonly detail?: string;
  readonly isDisabled?: boolean;
  readonly action: () => unknown;
}

export interface MenuGroup {
  readonly heading?: string;
  readonly items: readonly MenuItem[];
}
