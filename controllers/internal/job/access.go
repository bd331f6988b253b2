package job

import (
	corev1 "k8s.io/api/core/v1"
	rbacv1 "k8s.io/api/rbac/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
)

// Account is the one that a run's pods run as.
func Account(runName string) *corev1.ServiceAccount {
	return &corev1.ServiceAccount{ObjectMeta: metav1.ObjectMeta{Name: runName}}
}

// Role reaches the run's own ConfigMaps by name, and nothing else. Both
// lists must have entries: a rule with no names would reach every ConfigMap.
func Role(runName string, readable, writable []string) *rbacv1.Role {
	return &rbacv1.Role{
		ObjectMeta: metav1.ObjectMeta{Name: runName},
		Rules:      []rbacv1.PolicyRule{configMapRule(readable, "get"), configMapRule(writable, "get", "update")},
	}
}

func configMapRule(names []string, verbs ...string) rbacv1.PolicyRule {
	return rbacv1.PolicyRule{
		APIGroups:     []string{""},
		Resources:     []string{"configmaps"},
		ResourceNames: names,
		Verbs:         verbs,
	}
}

// Binding gives a run's [Account] its [Role].
func Binding(runName, namespace string) *rbacv1.RoleBinding {
	return &rbacv1.RoleBinding{
		ObjectMeta: metav1.ObjectMeta{Name: runName},
		RoleRef:    rbacv1.RoleRef{APIGroup: rbacv1.GroupName, Kind: "Role", Name: runName},
		Subjects:   []rbacv1.Subject{{Kind: rbacv1.ServiceAccountKind, Name: runName, Namespace: namespace}},
	}
}
