"""Text, CSV and xlsx as people save them: bytes in, cells out. Nothing here knows of soil."""
