title: seepwall
author: The seepwall contributors
copyright: "2026"
only_build_toc_files: true
execute:
  execute_notebooks: force  # a cache would go stale when the library changes
  timeout: 300
parse:
  myst_enable_extensions: [colon_fence, dollarmath, deflist]
html:
  home_page_in_navbar: true
launch_buttons:
  binderhub_url: ""
sphinx:
  extra_extensions: [sphinx-mathjax-offline, sphinx_exercise]
  config:
    nb_execution_raise_on_error: true
    nb_output_stderr: error
    nb_merge_streams: true
    nb_render_markdown_format: myst
    html_copy_source: false
    html_show_copyright: false
    html_theme_options:
      use_download_button: false
      use_fullscreen_button: false
