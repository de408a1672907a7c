"""A large, slow parser that labels plain text for `lexact train`. See models/README.md."""
