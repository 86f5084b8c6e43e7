site_name: RENDER
site_dir: build/site
use_directory_urls: false
exclude_docs: |
  /tools/
  /docs.mk
hooks: [docs/tools/hooks.py]
validation:
  omitted_files: warn
  absolute_links: warn
  unrecognized_links: warn
  anchors: warn
theme:
  name: material
  font: false # The theme would fetch its fonts from another site.
  features: [content.code.copy, content.tabs.link, navigation.footer, navigation.sections]
markdown_extensions:
  - tables
  - pymdownx.highlight
  - pymdownx.superfences
  - pymdownx.tabbed: { alternate_style: true }
  - toc: { permalink: true }
nav:
  - index.md
  - Guide:
      - guide/install.md
      - guide/read.md
      - guide/reconstruct.md
      - guide/estimate.md
      - guide/write-up.md
      - guide/forecast.md
      - guide/peers.md
      - guide/sites.md
      - guide/questions.md
  - Reference:
      - reference/options.md
      - reference/input.md
      - reference/results.md
      - reference/notes.md
      - reference/report.md
      - reference/shell.md
      - reference/saved-fits.md
      - reference/simulation.md
      - reference/java.md
      - reference/platforms.md
  - Methods:
      - methods/model.md
      - methods/prior.md
      - methods/estimates.md
      - methods/forecast.md
      - methods/annealing.md
      - methods/accuracy.md
  - Development:
      - development/index.md
      - development/bridge.md
      - development/benchmarks.md
      - development/experiments.md
      - development/manual.md
