"""What an exhibit is made of: tables, figures and claims, and how each is written."""
