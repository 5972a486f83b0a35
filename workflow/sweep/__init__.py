"""The sweep job: many designs from one table or grid."""
