export SPARK_CONF_DIR="$(dirname "$0")/../conf"
LARGE_MEMORY=8g
