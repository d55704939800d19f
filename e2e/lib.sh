# What e2e/run and e2e/demo share: which Kubernetes to use, and getting it ready. Source it; do not run it.
# shellcheck shell=bash disable=SC2034
# shellcheck source=e2e/cluster/layout.sh
. "$(dirname "${BASH_SOURCE[0]}")/cluster/layout.sh"

K3S_IMAGE=rancher/k3s:v1.34.1-k3s1
IMAGE_ARCHIVES=("$REPO/server-image/target/image.tar" "$REPO/operator/target/image.tar")

docker_can_run_k3s() {
  docker info >/dev/null 2>&1 || return 1
  docker image inspect "$K3S_IMAGE" >/dev/null 2>&1 || docker pull "$K3S_IMAGE" >&2
}

# Sets `cluster` to local, k3s or kubeconfig, as CLUSTER asks; for the last, sets `kubeconfig` too.
choose_cluster() {
  kubeconfig=
  case ${CLUSTER:-} in
    local) cluster=local ;;
    k3s)
      docker_can_run_k3s || die "CLUSTER=k3s needs a Docker engine that can pull $K3S_IMAGE"
      cluster=k3s
      ;;
    '') if ! is_running control && docker_can_run_k3s; then cluster=k3s; else cluster=local; fi ;;
    *)
      cluster=kubeconfig kubeconfig=${CLUSTER/#\~/$HOME}
      [[ $kubeconfig == /* ]] || kubeconfig=$PWD/$kubeconfig
      [ -f "$kubeconfig" ] || die "CLUSTER must be local, k3s or the path of a kubeconfig, and $kubeconfig is no file"
      ;;
  esac
  [ -z "${REGISTRY:-}" ] || [ "$cluster" = kubeconfig ] || die "REGISTRY goes with CLUSTER=path/to/kubeconfig"
  [ "$cluster" != local ] || need_linux
  say "Kubernetes: ${kubeconfig:-$cluster}"
}

# Runs make on the given targets, and meanwhile builds the Go programs that the cluster needs and the cache lacks.
build() {
  local wanted=() program builder
  if [ "$cluster" = local ]; then
    need_host_packages
  else
    for program in kubectl helm; do command -v $program >/dev/null || wanted+=("$program"); done
    if [ ${#wanted[@]} = 0 ]; then
      make --no-print-directory -C "$REPO" "$@"
      return
    fi
  fi
  # Job control gives the builder a process group, so that its compilers can be ended with it.
  set -m
  nice -n 10 "$REPO/e2e/programs/build" ${wanted[@]+"${wanted[@]}"} </dev/null >/dev/null &
  builder=$!
  set +m
  # shellcheck disable=SC2064
  trap "kill -- -$builder 2>/dev/null || true" EXIT
  make --no-print-directory -C "$REPO" "$@"
  wait $builder
  trap - EXIT
  if [ ${#wanted[@]} -gt 0 ]; then PATH=$PATH:$("$REPO/e2e/programs/build" "${wanted[@]}"); fi
}

start_local_cluster() {
  "$REPO/e2e/kube" up
  "$REPO/e2e/kube" load "${IMAGE_ARCHIVES[@]}"
}
