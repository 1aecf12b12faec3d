from mokp.studies.framework.context import *  # noqa: F403
