from mokp.studies.framework.declarations import *  # noqa: F403
