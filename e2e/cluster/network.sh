# The cluster's network: a bridge in the control namespace, with a cable to each node. Nothing leads out of it.
# shellcheck shell=bash

ip_on() { ip -netns "$(netns_name "$1")" "${@:2}"; }

# set_network_option HOST PATH VALUE, for a PATH under /proc/sys/net, which is each namespace's own.
set_network_option() { nsenter --net="$(netns_path "$1")" tee "/proc/sys/net/$2" <<<"$3" >/dev/null; }

create_network() {
  local host node other
  for host in "${HOSTS[@]}"; do
    ip netns add "$(netns_name "$host")"
    ip_on "$host" link set lo up
    set_network_option "$host" ipv4/ip_forward 1
  done

  ip_on control link add bridge0 address 02:00:0a:c8:00:01 type bridge
  ip_on control address add "$CONTROL_ADDRESS/24" dev bridge0
  ip_on control link set bridge0 up
  # The control host's kube-proxy rewrites these addresses; the route only lets a connection begin.
  ip_on control route add "$SERVICE_RANGE" dev bridge0
  # It must not rewrite what merely crosses the bridge from node to node.
  if [ -d /proc/sys/net/bridge ]; then set_network_option control bridge/bridge-nf-call-iptables 0; fi

  for node in "${NODES[@]}"; do
    ip_on control link add "$node" type veth peer name eth0 netns "$(netns_name "$node")"
    ip_on control link set "$node" master bridge0 up
    ip_on control route add "$(node_pod_range "$node")" via "$(node_address "$node")"
    ip_on "$node" address add "$(node_address "$node")/24" dev eth0
    ip_on "$node" link set eth0 up
    ip_on "$node" route add default via "$CONTROL_ADDRESS"
    for other in "${NODES[@]}"; do
      [ "$other" = "$node" ] || ip_on "$node" route add "$(node_pod_range "$other")" via "$(node_address "$other")"
    done
  done

  printf '%s\n' "nameserver $CONTROL_ADDRESS" 'search default.svc.cluster.local svc.cluster.local cluster.local' \
    'options ndots:5' >"$STATE/resolv.conf"
  { grep -sv '^hosts:' /etc/nsswitch.conf || true; echo 'hosts: files dns'; } >"$STATE/nsswitch.conf"
}

remove_network() {
  local host
  for host in "${HOSTS[@]}"; do
    if [ -e "$(netns_path "$host")" ]; then ip netns delete "$(netns_name "$host")"; fi
  done
}
