# Builds interfaces.c in a project that has qtomeapi installed.
CFLAGS += $(shell npx qtome cflags --ile --header-only)
LDLIBS += $(shell npx qtome cflags --ile)

interfaces: interfaces.o
