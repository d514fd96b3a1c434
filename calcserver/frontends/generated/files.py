"""Every generated file, by its path in the repository."""

from calcserver.base import speaking
from calcserver.frontends.generated.reference import reference_pages
from calcserver.frontends.generated.verification import verification_page
from calcserver.host.registry import Registry
from calcserver.sheets.template.creation import create


def pages(registry: Registry) -> dict[str, bytes]:
    with speaking("en"):
        texts = reference_pages(registry) | {"verification.md": verification_page(registry)}
    return {f"docs/{path}": text.encode("utf-8") for path, text in texts.items()}


def workbooks(registry: Registry) -> dict[str, bytes]:
    books = registry.workbooks.items()
    return {f"workbooks/{name}.xlsx": create(book, registry, "es") for name, book in books}
