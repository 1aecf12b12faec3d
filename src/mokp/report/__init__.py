"""The HTML page that shows verdicts and exhibits."""
