"""What stands around a view: the header, the sidebar, the readouts and the dialogs."""
