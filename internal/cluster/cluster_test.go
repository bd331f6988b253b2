package cluster

import (
	"encoding/base64"
	"fmt"
	"net/http"
	"net/http/httptest"
	"testing"
	"time"

	"k8s.io/client-go/kubernetes"
	"k8s.io/client-go/tools/clientcmd"
	clientcmdapi "k8s.io/client-go/tools/clientcmd/api"

	"github.com/stowroute/stowroute/internal/testbed"
)

var (
	server *testbed.Server
	must   = testbed.Must
)

func TestMain(m *testing.M) { testbed.Main(m, &server) }

func TestAKubeconfigMayUseTheOIDCAuthProvider(t *testing.T) {
	claims := fmt.Appendf(nil, `{"exp":%d}`, time.Now().Add(time.Hour).Unix())
	token := "header." + base64.RawURLEncoding.EncodeToString(claims) + ".signature"
	api := httptest.NewTLSServer(http.HandlerFunc(func(w http.ResponseWriter, request *http.Request) {
		_, _ = fmt.Fprint(w, request.Header.Get("Authorization"))
	}))
	defer api.Close()
	config, err := Config(clientcmd.NewDefaultClientConfig(clientcmdapi.Config{}, &clientcmd.ConfigOverrides{
		ClusterInfo: clientcmdapi.Cluster{Server: api.URL, InsecureSkipTLSVerify: true},
		AuthInfo: clientcmdapi.AuthInfo{AuthProvider: &clientcmdapi.AuthProviderConfig{
			Name:   "oidc",
			Config: map[string]string{"idp-issuer-url": api.URL, "client-id": "kubectl", "id-token": token},
		}},
	}))
	must(t, err)
	clientset, err := kubernetes.NewForConfig(config)
	must(t, err)
	if sent, err := clientset.RESTClient().Get().DoRaw(t.Context()); string(sent) != "Bearer "+token {
		t.Errorf("the server got %q: %v", sent, err)
	}
}
