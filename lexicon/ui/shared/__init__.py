"""What every page uses: access, the frame, charts, uploads, jobs and safe text."""
