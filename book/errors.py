"""What a build raises."""


class BuildError(RuntimeError):
    """A step did not check, or a page gave a warning."""
