"""Write a workbook's report and read it back."""

from itertools import pairwise

import docx

from calcserver.host.reports import write_report


class Report:
    def __init__(self, book, template=None):
        self.path = book.path.with_suffix(".docx")
        self.calculation = write_report(book.path, self.path, template, registry=book.registry)
        self.document = docx.Document(self.path)

    def text(self):
        """Every paragraph, those in tables too, one to a line."""
        paragraphs = self.document.element.body.xpath(".//w:p")
        return "\n".join(paragraph.text for paragraph in paragraphs).replace("\u00a0", " ")

    def styled(self, style):
        return [p.text for p in self.document.paragraphs if p.style.name == style]

    def table_after(self, words):
        """The rows of the first table that follows a caption or heading ending in `words`."""
        content = list(self.document.iter_inner_content())
        table = next(
            after
            for before, after in pairwise(content)
            if getattr(before, "text", "").endswith(words) and hasattr(after, "rows")
        )
        return [[cell.text.replace("\u00a0", " ") for cell in row.cells] for row in table.rows]
