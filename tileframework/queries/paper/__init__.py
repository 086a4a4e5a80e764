"""How a report is written: from the answers to other queries, to sections and identities."""
