"""The words of the drawings and the report, in English and Indonesian."""
