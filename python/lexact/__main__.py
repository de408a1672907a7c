"""The `lexact` command, as the wheel installs it and as `python -m lexact`."""

import signal
import sys

from lexact._lexact import _run_command


def main() -> int:
    # Python's own handler would only note Ctrl-C, until the command had ended.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    return _run_command(["lexact", *sys.argv[1:]])


if __name__ == "__main__":
    sys.exit(main())
