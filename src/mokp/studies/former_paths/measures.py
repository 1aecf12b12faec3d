from mokp.studies.framework.measures import *  # noqa: F403
