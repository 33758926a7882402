# Child processes, for the tools and the audit. The library starts none.
qwitness_component(process FOLDERS . USES core io)
