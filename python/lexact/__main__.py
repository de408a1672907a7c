"""The `lexact` command, as the wheel installs it and as `python -m lexact`."""

import os
import signal
import sys

from lexact._lexact import _model_folders, _run_command


def main() -> int:
    # Python's own handler would only note Ctrl-C, until the command had ended.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    # This adds the installed packages of models.
    os.environ["LEXACT_MODELS"] = os.pathsep.join(map(os.fspath, _model_folders()))
    return _run_command(["lexact", *sys.argv[1:]])


if __name__ == "__main__":
    sys.exit(main())
