"""`python -m render` is the `render-rds` command."""

from render._command import main

raise SystemExit(main())
