/** The name of the circuit type of exported links. A pull must not take them for fibre. */
export const NETBOX_LINK_TYPE = 'morn link';
