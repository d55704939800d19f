# Names, addresses and folders of the local Kubernetes. Source it; do not run it.
#
# A host is one process tree with its own namespaces and cgroups. There are four: the control plane and three nodes.
# shellcheck shell=bash disable=SC2034
# shellcheck source=scripts/lib.sh
. "$(dirname "${BASH_SOURCE[0]}")/../../scripts/lib.sh"

SCRIPTS=$REPO/e2e/cluster
# One cluster serves every clone on the machine. Not under /var/lib or /run, which each node covers with its own.
STATE=/var/local/cinnabar-kube
PKI=$STATE/pki
SYSTEM_PATH=$STATE/bin:/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin

NODES=(node-1 node-2 node-3)
HOSTS=(control "${NODES[@]}")
CONTROL_ADDRESS=10.200.0.1
POD_RANGE=10.244.0.0/16
SERVICE_RANGE=10.96.0.0/16
API_SERVICE_ADDRESS=10.96.0.1
PAUSE_IMAGE=cinnabar.local/pause:1

node_address() { echo "10.200.0.1${1#node-}"; }
node_pod_range() { echo "10.244.${1#node-}.0/24"; }
netns_name() { echo "cinnabar-$1"; }
netns_path() { echo "/run/netns/$(netns_name "$1")"; }

# Prints what tells a live process from a later one with the same id: the machine's boot and the process's start time.
process_identity() {
  local stat fields
  stat=$(cat "/proc/$1/stat" 2>/dev/null) || return 1
  read -ra fields <<<"${stat##*) }"
  [ "${fields[0]}" != Z ] && echo "$(cat /proc/sys/kernel/random/boot_id)/${fields[19]}"
}

is_running() {
  local pid identity
  [ -r "$STATE/$1/process" ] && read -r pid identity <"$STATE/$1/process" &&
    [ "$(process_identity "$pid")" = "$identity" ]
}

# wait_for SECONDS WHAT COMMAND...
wait_for() {
  local deadline=$((SECONDS + $1)) what=$2
  shift 2
  until "$@" >/dev/null 2>&1; do
    [ $SECONDS -lt $deadline ] || die "gave up waiting for $what: $("$@" 2>&1 | tail -n 3)"
    sleep 0.2
  done
}

# Prints the folder of the CNI plugins.
cni_folder() {
  local folder
  for folder in /usr/lib/cni /usr/libexec/cni /opt/cni/bin; do
    if [ -x "$folder/ptp" ]; then echo "$folder" && return; fi
  done
  return 1
}

need_linux() {
  [ "$(uname -s)" = Linux ] || die "the local Kubernetes needs Linux; elsewhere, start Docker or name a kubeconfig"
}

need_host_packages() {
  local PATH=$PATH:/usr/sbin:/sbin pair missing=()
  for pair in ip:iproute2 nft:nftables conntrack:conntrack openssl:openssl unshare:util-linux gcc:build-essential; do
    command -v "${pair%:*}" >/dev/null || missing+=("${pair#*:}")
  done
  cni_folder >/dev/null || missing+=(containernetworking-plugins)
  pkg-config --exists libseccomp 2>/dev/null || missing+=(libseccomp-dev pkg-config)
  [ ${#missing[@]} = 0 ] || need_packages "${missing[@]}"
}
