# What the first process of every host needs.
# shellcheck shell=bash

# daemon PROGRAM ARGUMENT...: keeps the program running, with its output in the host's log folder, which is $HOME/log.
daemon() {
  while true; do
    "$@" || echo "$1 ended with code $?"
    sleep 1
  done >>"$HOME/log/$1.log" 2>&1 &
}

# start_kube_proxy NODE
start_kube_proxy() {
  daemon kube-proxy --kubeconfig "$STATE/kubeconfig" --hostname-override "$1" --proxy-mode nftables \
    --cluster-cidr "$POD_RANGE" --conntrack-max-per-core 0 --oom-score-adj 0
}
