"""What every study is built from. docs/adding-a-study.md shows it in use."""
