// Package testbed gives tests a real API server, and plans to put on it.
package testbed

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/go-logr/logr"
	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/runtime"
	"k8s.io/client-go/kubernetes"
	"k8s.io/client-go/kubernetes/scheme"
	"k8s.io/client-go/rest"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/controller-runtime/pkg/envtest"
	"sigs.k8s.io/controller-runtime/pkg/log"

	"github.com/stowroute/stowroute/api/v1alpha1"
)

// Path joins a path to the root of the repository.
func Path(parts ...string) string {
	root, _ := os.Getwd()
	for {
		if _, err := os.Stat(filepath.Join(root, "PROJECT")); err == nil || root == filepath.Dir(root) {
			return filepath.Join(append([]string{root}, parts...)...)
		}
		root = filepath.Dir(root)
	}
}

// Tools builds pinned programs unless they are cached, and returns their folder.
func Tools(module string, programs ...string) (string, error) {
	if assets := os.Getenv("KUBEBUILDER_ASSETS"); module == "kube" && assets != "" {
		return assets, nil
	}
	build := exec.Command(Path("hack", "build-tools"), append([]string{module}, programs...)...)
	build.Stderr = os.Stderr
	folder, err := build.Output()
	return strings.TrimSpace(string(folder)), err
}

// Server is an API server with the CRDs installed.
type Server struct {
	client.WithWatch
	Config    *rest.Config
	Clientset *kubernetes.Clientset
	// Kubeconfig is the path of an administrator's.
	Kubeconfig string
	// EtcdAddress is the host and port of its etcd, where [Main] has started that.
	EtcdAddress string
}

// Connect returns the server at a config.
func Connect(config *rest.Config) (*Server, error) {
	log.SetLogger(logr.Discard())
	config.QPS = -1
	types := runtime.NewScheme()
	err := errors.Join(scheme.AddToScheme(types), v1alpha1.AddToScheme(types))
	api, apiErr := client.NewWithWatch(config, client.Options{Scheme: types})
	clientset, setErr := kubernetes.NewForConfig(config)
	return &Server{WithWatch: api, Config: config, Clientset: clientset}, errors.Join(err, apiErr, setErr)
}

// Main runs a package's tests against etcd and kube-apiserver. No controller or
// kubelet runs, so Jobs get no pods and nothing is garbage collected.
func Main(m *testing.M, server **Server) {
	if err := serve(m, server); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func serve(m *testing.M, server **Server) (err error) {
	log.SetLogger(logr.Discard())
	env := &envtest.Environment{
		CRDDirectoryPaths:        []string{Path("config", "crd", "bases")},
		ErrorIfCRDPathMissing:    true,
		UseExistingCluster:       new(false),
		ControlPlaneStartTimeout: 2 * time.Minute,
		ControlPlaneStopTimeout:  time.Minute,
	}
	env.CRDInstallOptions.MaxTime = time.Minute
	flags := env.ControlPlane.GetAPIServer().Configure()
	flags.Append("enable-admission-plugins", "OwnerReferencesPermissionEnforcement")
	env.BinaryAssetsDirectory, err = Tools("kube", "etcd", "kube-apiserver", "kubectl")
	if err != nil {
		return err
	}
	config, err := env.Start()
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, env.Stop()) }()
	started, err := Connect(config)
	if err != nil {
		return err
	}
	started.EtcdAddress = env.ControlPlane.Etcd.URL.Host
	// The server's folder goes when it stops.
	started.Kubeconfig = filepath.Join(env.ControlPlane.APIServer.CertDir, "admin.kubeconfig")
	if err := os.WriteFile(started.Kubeconfig, env.KubeConfig, 0o600); err != nil {
		return err
	}
	*server = started
	m.Run()
	return nil
}

// Namespace makes one for a test, in which pods must pass Pod Security restricted.
func (s *Server) Namespace(t testing.TB) string {
	t.Helper()
	namespace := &corev1.Namespace{ObjectMeta: metav1.ObjectMeta{
		GenerateName: "test-", Labels: map[string]string{"pod-security.kubernetes.io/enforce": "restricted"},
	}}
	Must(t, s.Create(t.Context(), namespace))
	return namespace.Name
}

// Must ends the test on an error.
func Must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// Eventually polls until check returns nil. Its patience is for a busy machine,
// and is no measure of speed.
func Eventually(t testing.TB, patience time.Duration, check func() error) {
	t.Helper()
	deadline := time.Now().Add(patience)
	for pause := 10 * time.Millisecond; ; pause = min(2*pause, 200*time.Millisecond) {
		err := check()
		if err == nil {
			return
		}
		if time.Now().After(deadline) {
			t.Fatalf("after %v: %v", patience, err)
		}
		time.Sleep(pause)
	}
}
