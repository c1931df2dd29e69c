# Sets TXWRAP_POSTGRES_URL and TXWRAP_MARIADB_URL, unless the caller has. For Debian, as root.

install_packages() {
  apt-get update -qq
  DEBIAN_FRONTEND=noninteractive apt-get install -y -qq "$@"
}

# The JTA tests need prepared transactions, which PostgreSQL ships switched off and can switch on
# only by a restart. A cluster of our own leaves the machine's server as it is.
provide_postgres() {
  [ -z "${TXWRAP_POSTGRES_URL:-}" ] || return 0
  compgen -G '/usr/lib/postgresql/*/bin/initdb' >/dev/null || install_packages postgresql
  postgres_bin=$(printf '%s\n' /usr/lib/postgresql/*/bin | sort -V | tail -n 1)
  postgres_data=$(mktemp -d /tmp/txwrap-postgres.XXXXXX)
  chown postgres "$postgres_data"
  local port=${TXWRAP_POSTGRES_PORT:-25432}
  as_postgres initdb --auth=trust --encoding=UTF8 --no-sync --pgdata="$postgres_data" >/dev/null
  as_postgres pg_ctl start --wait --silent --pgdata="$postgres_data" --log="$postgres_data/log" \
    --options="-p $port -k $postgres_data -h 127.0.0.1 -c max_prepared_transactions=20"
  export TXWRAP_POSTGRES_URL="jdbc:postgresql://127.0.0.1:$port/postgres?user=postgres"
}

stop_private_postgres() {
  [ -n "${postgres_data:-}" ] || return 0
  as_postgres pg_ctl stop --silent --mode=immediate --pgdata="$postgres_data" || true
  rm -rf "$postgres_data"
}

as_postgres() {
  (cd / && runuser -u postgres -- "$postgres_bin/$1" "${@:2}")
}

provide_mariadb() {
  [ -z "${TXWRAP_MARIADB_URL:-}" ] || return 0
  [ -x /usr/sbin/mariadbd ] || install_packages mariadb-server
  if ! mariadb-admin ping --silent >/dev/null; then
    start-stop-daemon --start --oknodo --background --exec /usr/sbin/mariadbd
    mariadb-admin ping --silent --wait=12 >/dev/null
  fi
  mariadb --execute='create database if not exists txwrap'
  export TXWRAP_MARIADB_URL='jdbc:mariadb://127.0.0.1:3306/txwrap?user=root&sslMode=disable'
}
