# One authority and one administrator's certificate serve every component. Pods use service accounts, under RBAC.
# shellcheck shell=bash

new_key() { openssl ecparam -name prime256v1 -genkey -noout -out "$PKI/$1.key"; }

# create_credentials OWNER: also writes a kubeconfig that only the user OWNER can read.
create_credentials() {
  local owner=$1 node names=IP:$CONTROL_ADDRESS,IP:$API_SERVICE_ADDRESS,DNS:kubernetes,DNS:kubernetes.default
  names+=,DNS:kubernetes.default.svc,DNS:kubernetes.default.svc.cluster.local
  for node in "${NODES[@]}"; do names+=,IP:$(node_address "$node"); done

  install -d -m 700 "$PKI"
  new_key authority
  new_key admin
  new_key service-accounts
  openssl req -x509 -days 3650 -key "$PKI/authority.key" -subj /CN=cinnabar-local -out "$PKI/authority.crt"
  openssl req -new -key "$PKI/admin.key" -subj /O=system:masters/CN=admin |
    openssl x509 -req -days 3650 -CA "$PKI/authority.crt" -CAkey "$PKI/authority.key" -set_serial 1 \
      -extfile <(printf '%s\n' "subjectAltName=$names" extendedKeyUsage=serverAuth,clientAuth) \
      -out "$PKI/admin.crt" 2>"$PKI/openssl.log"

  install -m 600 -o "$owner" /dev/null "$STATE/kubeconfig"
  cat >"$STATE/kubeconfig" <<YAML
apiVersion: v1
kind: Config
current-context: cinnabar-local
contexts:
  - name: cinnabar-local
    context: {cluster: cinnabar-local, user: admin, namespace: default}
clusters:
  - name: cinnabar-local
    cluster:
      server: https://$CONTROL_ADDRESS:6443
      certificate-authority-data: $(base64 -w0 "$PKI/authority.crt")
users:
  - name: admin
    user:
      client-certificate-data: $(base64 -w0 "$PKI/admin.crt")
      client-key-data: $(base64 -w0 "$PKI/admin.key")
YAML
}
