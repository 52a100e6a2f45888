"""Settings, read from the environment. docs/settings.md lists the variables."""

import ssl
from datetime import timedelta
from pathlib import Path
from urllib.parse import urlsplit

from csp.constants import NONE, SELF
from django.http.request import split_domain_port
from django.utils.functional import lazy

from mosques.languages import LANGUAGE_NAMES, RIGHT_TO_LEFT
from waqt_site import environment
from waqt_site.data_folder import stored_secret_key

PACKAGE_DIR = Path(__file__).resolve().parent
# A wheel carries templates, static files, translations and the manual inside the package.
ASSETS_DIR = PACKAGE_DIR if (PACKAGE_DIR / "templates").is_dir() else PACKAGE_DIR.parent
DATA_DIR = Path(environment.text("WAQT_DATA_DIR") or "data").expanduser().resolve()

DEBUG = environment.flag("WAQT_DEBUG")
# Lazy, so that a command that signs nothing leaves no data folder behind.
SECRET_KEY = environment.secret_key() or lazy(stored_secret_key, str)(DATA_DIR)
WSGI_APPLICATION = "waqt_site.wsgi.application"
ROOT_URLCONF = "waqt_site.urls"

INSTALLED_APPS = [
    "waqt_site",
    "timetables",
    "mosques",
    "django.contrib.admin.apps.SimpleAdminConfig",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.messages",
    "django.contrib.staticfiles",
    "django.forms",
    "axes",
    "django_htmx",
    "django_otp.plugins.otp_totp",
    "rest_framework",
    "drf_spectacular",
    "drf_spectacular_sidecar",
]

MIDDLEWARE = [
    "waqt_site.proxies.behind_proxies",
    "waqt_site.plain_http.for_old_screens",
    "django.middleware.security.SecurityMiddleware",
    "waqt_site.feed_headers.feed_headers",
    "waqt_site.rate_limiting.RateLimitMiddleware",
    "django.middleware.gzip.GZipMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "django.middleware.http.ConditionalGetMiddleware",
    "csp.middleware.CSPMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "timetables.web.language.LanguageMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "axes.middleware.AxesMiddleware",
    "timetables.web.former_addresses.FormerAddressMiddleware",
    "timetables.web.team_view.TeamViewMiddleware",
    "waqt_site.error_pages.NoTimetableMiddleware",
]

FILE_UPLOAD_HANDLERS = [
    "timetables.web.upload_cap.UploadCap",
    "django.core.files.uploadhandler.MemoryFileUploadHandler",
    "django.core.files.uploadhandler.TemporaryFileUploadHandler",
]

# The public address. Without one the site answers to any name over plain HTTP, as it must on a
# mosque's own network.

SITE_URL = environment.site_url()
TRUSTED_PROXIES = environment.trusted_proxies()
_host = split_domain_port(urlsplit(SITE_URL).netloc)[0]
_others = environment.host_names("WAQT_ALLOWED_HOSTS", any_allowed=True)
_hosts = [name for name in (_host, *_others) if name]
# The names at which the hall display, and nothing else, is served without HTTPS.
DISPLAY_HTTP_HOSTS = [name.lower() for name in environment.host_names("WAQT_DISPLAY_HTTP_HOSTS")]
_always = [*DISPLAY_HTTP_HOSTS, "localhost", "127.0.0.1", "[::1]"]
ALLOWED_HOSTS = [*_hosts, *_always] if _hosts else ["*"]
CSRF_TRUSTED_ORIGINS = [SITE_URL] if SITE_URL else []
CSRF_FAILURE_VIEW = "waqt_site.error_pages.csrf_failure"
if SITE_URL.startswith("https://"):
    SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = SECURE_SSL_REDIRECT = True
    SECURE_SSL_HOST = urlsplit(SITE_URL).netloc
    SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https")
    SECURE_REDIRECT_EXEMPT = ["^livez$", "^readyz$"]
    SECURE_HSTS_SECONDS = 365 * 86400
else:
    # Browsers ignore it over plain HTTP, and complain of it on every page.
    SECURE_CROSS_ORIGIN_OPENER_POLICY = None
# HSTS for subdomains, and preloading, would bind the mosque's other sites, which are not ours.
SILENCED_SYSTEM_CHECKS = ["security.W005", "security.W021"]

# E-mail

_mail = environment.mail_server()
EMAIL_AVAILABLE = _mail is not None
EMAIL_BACKEND = _mail.backend if _mail else "django.core.mail.backends.dummy.EmailBackend"
if _mail:
    EMAIL_HOST, EMAIL_PORT = _mail.host, _mail.port
    EMAIL_HOST_USER, EMAIL_HOST_PASSWORD = _mail.user, _mail.password
    EMAIL_USE_TLS, EMAIL_USE_SSL = _mail.starttls, _mail.tls
EMAIL_TIMEOUT = 10
DEFAULT_FROM_EMAIL = environment.text("WAQT_EMAIL_FROM") or (
    _mail.user if _mail and "@" in _mail.user else f"waqt@{_host or 'localhost'}"
)

# Logging

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"line": {"format": "{asctime} {levelname} {name}: {message}", "style": "{"}},
    "handlers": {"stderr": {"class": "logging.StreamHandler", "formatter": "line"}},
    "root": {"handlers": ["stderr"], "level": "WARNING"},
    "loggers": {
        "django": {"handlers": [], "level": "INFO"},
        # Not a line for every 404.
        "django.request": {"level": "ERROR"},
    },
}

# Data

DATABASES = {"default": environment.database(DATA_DIR) | {"CONN_MAX_AGE": 600}}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"
AUTOMATIC_BACKUPS = environment.flag("WAQT_BACKUPS", default=True)
BACKUP_DIR = (
    Path(environment.text("WAQT_BACKUP_DIR") or DATA_DIR / "backups").expanduser().resolve()
)

# Background work

REDIS_URL = environment.redis_url()
CELERY_BROKER_URL = REDIS_URL or "memory://localhost/"
if REDIS_URL.startswith("rediss://"):
    CELERY_BROKER_USE_SSL = {"ssl_cert_reqs": ssl.CERT_REQUIRED}
CELERY_BROKER_TRANSPORT_OPTIONS = {
    "socket_connect_timeout": 5,
    "socket_timeout": 5,
    "socket_keepalive": True,
    "visibility_timeout": 600,
}
CELERY_BROKER_CONNECTION_MAX_RETRIES = None  # workers wait for Redis as long as it takes
CELERY_TASK_ALWAYS_EAGER = not REDIS_URL
CELERY_TASK_DEFAULT_QUEUE = "waqt"
CELERY_TASK_IGNORE_RESULT = True
CELERY_TASK_PUBLISH_RETRY_POLICY = {"max_retries": 1}
# A task is handed out again if its worker dies, and no worker hoards what another could do.
CELERY_TASK_ACKS_LATE = CELERY_TASK_REJECT_ON_WORKER_LOST = True
CELERY_WORKER_PREFETCH_MULTIPLIER = 1
CELERY_WORKER_CANCEL_LONG_RUNNING_TASKS_ON_CONNECTION_LOSS = False
CELERY_BEAT_SCHEDULER = "celery.beat:Scheduler"  # keeps no file

# The seconds between runs of each periodic task. Celery beat, or else each web process, looks for
# what is due at every tick.
SCHEDULE = {
    "waqt.send_alerts": 2,
    "waqt.keep_years_ready": 300,
    "waqt.back_up": 3600,
    "waqt.clear_sessions": 3600,
    "waqt.clear_unused": 86400,
    "waqt.send_reminders": 3600,
}
URGENT_TASKS = ["waqt.send_alerts"]  # done before whatever else is due
SCHEDULE_TICK_SECONDS = 10
CELERY_BEAT_SCHEDULE = {
    "tick": {
        "task": "waqt.run_due_jobs",
        "schedule": SCHEDULE_TICK_SECONDS,
        "options": {"expires": SCHEDULE_TICK_SECONDS},
    }
}

# The only places to which alerts are sent.

PUSH_ORIGINS = environment.push_origins() or [
    "https://fcm.googleapis.com",  # Chrome, Samsung Internet, Opera and Brave
    "https://jmt17.google.com",  # Chromium
    "https://updates.push.services.mozilla.com",
    "https://*.push.apple.com",
    "https://*.notify.windows.com",  # Edge
]

# What one address may use in an hour. docs/security.md explains each.

RATE_LIMITS = environment.rate_limits(
    {
        "cpu_seconds": 600,
        "wrong_passwords": 60,
        "sign_ups": 30,
        "resets": 30,
        "reset_mails": 5,
        "pairing_codes": 120,
        "wrong_codes": 10,
        "subscriptions": 2000,
    }
)

# Accounts

AUTH_USER_MODEL = "mosques.User"
LOGIN_URL = "/manage/sign-in/"
LOGIN_REDIRECT_URL = "/manage/"
AUTHENTICATION_BACKENDS = [
    "axes.backends.AxesStandaloneBackend",
    "django.contrib.auth.backends.ModelBackend",
]
_VALIDATORS = "django.contrib.auth.password_validation"
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"{_VALIDATORS}.MinimumLengthValidator", "OPTIONS": {"min_length": 10}},
    {"NAME": f"{_VALIDATORS}.CommonPasswordValidator"},
    {"NAME": f"{_VALIDATORS}.NumericPasswordValidator"},
    {
        "NAME": f"{_VALIDATORS}.UserAttributeSimilarityValidator",
        "OPTIONS": {"user_attributes": ["email", "name"]},
    },
]
# By the pair: by address alone, one person's mistakes would shut out a mosque's whole Wi-Fi, and
# by account alone a stranger could shut an admin out everywhere.
AXES_LOCKOUT_PARAMETERS = [["username", "ip_address"]]
AXES_CLIENT_IP_CALLABLE = "timetables.rate_limits.network_of"
AXES_FAILURE_LIMIT = 5
AXES_COOLOFF_TIME = timedelta(minutes=15)
AXES_RESET_ON_SUCCESS = True
AXES_RESET_COOL_OFF_ON_FAILURE_DURING_LOCKOUT = False
AXES_USERNAME_FORM_FIELD = "username"
AXES_LOCKOUT_CALLABLE = "timetables.manage.accounts.sign_in.locked_out"
AXES_DISABLE_ACCESS_LOG = True
AXES_ENABLE_ADMIN = False
AXES_VERBOSE = False
OTP_TOTP_ISSUER = f"Waqt {_host}".strip()

# Pages

TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [ASSETS_DIR / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "builtins": [
                "django.templatetags.i18n",
                "django.templatetags.static",
                "timetables.templatetags.constants",
                "timetables.templatetags.waqt",
            ],
            "context_processors": [
                "django.template.context_processors.request",
                "django.template.context_processors.i18n",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
            ],
        },
    }
]
FORM_RENDERER = "waqt_site.form_rendering.FormRenderer"

STATIC_URL = "/static/"
MANUAL_DIR = ASSETS_DIR / "docs"
STATICFILES_DIRS = [ASSETS_DIR / "static", ("manual", MANUAL_DIR / "pictures")]
STORAGES = {
    "default": {"BACKEND": "django.core.files.storage.FileSystemStorage"},
    "staticfiles": {"BACKEND": "timetables.web.release.ReleaseStorage"},
}
WHITENOISE_USE_FINDERS = True
WHITENOISE_MAX_AGE = 30 * 86400

CONTENT_SECURITY_POLICY = {
    "DIRECTIVES": {
        "default-src": [SELF],
        "img-src": [SELF, "data:"],
        "object-src": [NONE],
        "base-uri": [NONE],
        "form-action": [SELF],
        "frame-ancestors": [NONE],
    }
}

# Languages and time

LANGUAGE_CODE = "en"
LANGUAGES = list(LANGUAGE_NAMES.items())
LANGUAGES_BIDI = RIGHT_TO_LEFT
LOCALE_PATHS = [ASSETS_DIR / "locale" / "public", ASSETS_DIR / "locale" / "admin"]
TIME_ZONE = "UTC"

# API

REST_FRAMEWORK = {
    "DEFAULT_AUTHENTICATION_CLASSES": [],
    "DEFAULT_PERMISSION_CLASSES": [],
    "UNAUTHENTICATED_USER": None,
    "NUM_PROXIES": 0,  # REMOTE_ADDR is the client's: see waqt_site.proxies
    "DEFAULT_RENDERER_CLASSES": ["rest_framework.renderers.JSONRenderer"],
    "DEFAULT_SCHEMA_CLASS": "drf_spectacular.openapi.AutoSchema",
    "EXCEPTION_HANDLER": "timetables.api.errors.explain",
}
SPECTACULAR_SETTINGS = {
    "TITLE": "Waqt",
    "DESCRIPTION": "Mosques' timetables. Any origin may read them, and only `entry` needs a token.",
    "VERSION": "1",
    "SERVE_INCLUDE_SCHEMA": False,
    "SCHEMA_PATH_PREFIX": "/api/v1",
    "POSTPROCESSING_HOOKS": [
        "drf_spectacular.hooks.postprocess_schema_enums",
        "timetables.api.schema.describe_entry",
        "timetables.api.schema.allow_empty_values",
    ],
}
