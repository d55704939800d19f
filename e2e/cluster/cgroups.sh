# Gives each host a cgroup of its own in every hierarchy, so that a kubelet manages nothing outside its node.
# The folders are listed in the host's `cgroups` file, since whoever removes them may be in another cgroup.
# shellcheck shell=bash

has_cgroup_v2() { [ "$(stat --file-system --format %T /sys/fs/cgroup)" = cgroup2fs ]; }

# Prints "CONTROLLERS PATH" for each v1 hierarchy of this process, as in "cpu,cpuacct /user.slice".
v1_hierarchies() { awk -F: '$2 != "" { print $2, $3 }' /proc/self/cgroup; }

create_cgroups() {
  local host=$1 controllers path folder
  if has_cgroup_v2; then
    # In v2 a cgroup that has processes cannot pass controllers to children. Only the root is exempt.
    echo '+cpu +cpuset +memory +pids' >/sys/fs/cgroup/cgroup.subtree_control ||
      die "the root cgroup does not hand out the cpu, cpuset, memory and pids controllers"
    echo "/sys/fs/cgroup/cinnabar-$host" >"$STATE/$host/cgroups"
  else
    v1_hierarchies | while read -r controllers path; do
      folder=/sys/fs/cgroup/${controllers#name=}${path%/}
      if [ -d "$folder" ]; then echo "$folder/cinnabar-$host"; fi
    done >"$STATE/$host/cgroups"
  fi
  while read -r folder; do
    mkdir -p "$folder"
    if ! has_cgroup_v2 && [ -e "$folder/cpuset.cpus" ]; then
      cat "$folder/../cpuset.cpus" >"$folder/cpuset.cpus"
      cat "$folder/../cpuset.mems" >"$folder/cpuset.mems"
    fi
  done <"$STATE/$host/cgroups"
}

join_cgroups() {
  local folder
  while read -r folder; do echo $$ >"$folder/cgroup.procs"; done <"$STATE/$1/cgroups"
}

# Fails while a process is left in them.
remove_cgroups() {
  local folder
  [ -e "$STATE/$1/cgroups" ] || return 0
  while read -r folder; do
    if [ -d "$folder" ]; then find "$folder" -depth -type d -exec rmdir {} + || return 1; fi
  done <"$STATE/$1/cgroups"
}

# In a new cgroup namespace, with /sys mounted afresh: makes the host's cgroups appear as the roots.
mount_cgroups() {
  local host=$1 version=$2 controllers folder controller
  if [ "$version" = v2 ]; then
    mount -t cgroup2 cgroup2 /sys/fs/cgroup
    mkdir -p /sys/fs/cgroup/system
    echo $$ >/sys/fs/cgroup/system/cgroup.procs
    controllers=$(sed -E 's/[^ ]+/+&/g' /sys/fs/cgroup/cgroup.controllers)
    echo "$controllers" >/sys/fs/cgroup/cgroup.subtree_control
    return
  fi
  mount -t tmpfs -o mode=755 tmpfs /sys/fs/cgroup
  v1_hierarchies | while read -r controllers _; do
    folder=/sys/fs/cgroup/${controllers#name=}
    grep -q "^$folder/" "$STATE/$host/cgroups" || continue
    mkdir "$folder"
    mount -t cgroup -o "${controllers/#name=/none,name=}" cgroup "$folder"
    if [[ $controllers == *,* ]]; then
      for controller in ${controllers//,/ }; do ln -s "$folder" "/sys/fs/cgroup/$controller"; done
    fi
  done
}
