/*
 * Dropline.exe (built with -DWINDOWED) and dropline-cli.exe: run the bundled Java in this process.
 *
 * The launchers of the JDK will not do. They narrow arguments to the ANSI code page and know no
 * DROPLINE_OPTS. jpackage's also runs Java in a child process that dies with its parent, which
 * leaves no time to release nodes after Ctrl-C.
 */
#include <windows.h>

#include <jni.h>
#include <stdio.h>
#include <stdlib.h>
#include <wchar.h>

#ifndef WINDOWED
#define WINDOWED 0
#endif

#define MAX_OPTIONS 128
#define MAX_TEXT 32768
#define REHEARSE L"--make-start-up-archive"
#define REHEARSAL_MS 60000
#define BAD_INPUT 2

typedef const wchar_t *Text;
typedef jint(JNICALL *CreateJava)(JavaVM **, void **, void *);

static Text home;
static JavaVMOption options[MAX_OPTIONS];
static int optionCount;
static BOOL opensWindow;

/* Java writes a class-data archive as it ends. It gets its true name only when it is whole. */
static Text draftArchive;
static Text wantedArchive;

static void tell(Text message) {
  if (WINDOWED && opensWindow) {
    MessageBoxW(NULL, message, L"Dropline", MB_ICONERROR);
  } else {
    fprintf(stderr, "%ls\n", message);
  }
}

static void fail(Text message) {
  tell(message);
  exit(BAD_INPUT);
}

static void *allocate(size_t bytes) {
  void *memory = calloc(bytes, 1);
  if (!memory) {
    fail(L"Dropline has run out of memory. Close other programs and try again.");
  }
  return memory;
}

static wchar_t *join(Text first, Text second) {
  wchar_t *both = allocate((wcslen(first) + wcslen(second) + 1) * sizeof(wchar_t));
  return wcscat(wcscpy(both, first), second);
}

static Text hex(unsigned long number) {
  wchar_t digits[9];
  swprintf(digits, 9, L"%08lx", number);
  return join(digits, L"");
}

static BOOL exists(Text path) {
  return GetFileAttributesW(path) != INVALID_FILE_ATTRIBUTES;
}

/* Java takes options in the ANSI code page. NULL where that cannot hold the text. */
static char *narrow(Text text) {
  BOOL utf8 = GetACP() == CP_UTF8;
  BOOL lost = FALSE;
  int size = 4 * (int)wcslen(text) + 1;
  char *bytes = allocate(size);
  int count = WideCharToMultiByte(GetACP(), utf8 ? 0 : WC_NO_BEST_FIT_CHARS, text, -1, bytes, size,
                                  NULL, utf8 ? NULL : &lost);
  return count && !lost ? bytes : NULL;
}

/* Before Windows 10 1903 the manifest cannot choose UTF-8, but a folder's short name may serve. */
static Text folderForJava(Text folder) {
  if (narrow(folder)) {
    return folder;
  }
  wchar_t *brief = allocate(MAX_TEXT * sizeof(wchar_t));
  return GetShortPathNameW(folder, brief, MAX_TEXT) && narrow(brief) ? brief : NULL;
}

static void addOption(Text option) {
  char *bytes = narrow(option);
  if (!bytes || optionCount == MAX_OPTIONS) {
    fail(L"Java cannot take DROPLINE_OPTS. Use fewer options, with English letters only.");
  }
  options[optionCount++].optionString = bytes;
}

static void addUsersOptions(void) {
  Text chosen = _wgetenv(L"DROPLINE_OPTS");
  int count = 0;
  wchar_t **words = chosen ? CommandLineToArgvW(join(L"program ", chosen), &count) : NULL;
  for (int at = 1; words && at < count; at++) {
    addOption(words[at]);
  }
}

static unsigned long hash(unsigned long sum, const void *data, size_t length) {
  for (size_t at = 0; at < length; at++) {
    sum = (sum ^ ((const unsigned char *)data)[at]) * 16777619UL;
  }
  return sum;
}

/* Adds the jars in lib. Returns a stamp that changes when one of them does. */
static unsigned long addClassPath(void) {
  Text lib = join(home, L"\\lib\\");
  Text path = L"-Djava.class.path=";
  unsigned long stamp = 1;
  WIN32_FIND_DATAW jar;
  HANDLE search = FindFirstFileW(join(lib, L"*.jar"), &jar);
  for (BOOL more = search != INVALID_HANDLE_VALUE; more; more = FindNextFileW(search, &jar)) {
    path = join(path, join(join(path[wcslen(path) - 1] == L'=' ? L"" : L";", lib), jar.cFileName));
    /* Java 17 cannot archive picocli's old class files. From here they load fastest. */
    if (wcsncmp(jar.cFileName, L"picocli-", 8) == 0) {
      addOption(join(L"-Xbootclasspath/a:", join(lib, jar.cFileName)));
    }
    stamp = hash(stamp, &jar.ftLastWriteTime, sizeof jar.ftLastWriteTime);
    stamp = hash(stamp, &jar.nFileSizeLow, sizeof jar.nFileSizeLow);
  }
  FindClose(search);
  addOption(path);
  return stamp;
}

/* Java makes its archives read-only. */
static void discard(Text file) {
  SetFileAttributesW(file, FILE_ATTRIBUTE_NORMAL);
  DeleteFileW(file);
}

/*
 * The archive of this kind, "commands" or "window", for this folder and these jars; NULL where
 * there can be none. It is kept for each user, because Program Files is read-only and a USB stick
 * is slow. Where it is missing, those of older jars are deleted.
 */
static Text archiveFor(Text kind, unsigned long stamp) {
  Text local = _wgetenv(L"LOCALAPPDATA");
  if (!local || !(local = folderForJava(local))) {
    return NULL;
  }
  Text cache = join(local, L"\\Dropline\\cache\\");
  Text family = join(join(cache, kind), join(L"-", hex(hash(1, home, 2 * wcslen(home)))));
  Text archive = join(join(family, L"-"), join(hex(stamp), L".jsa"));
  if (exists(archive)) {
    return archive;
  }
  CreateDirectoryW(join(local, L"\\Dropline"), NULL);
  CreateDirectoryW(cache, NULL);
  WIN32_FIND_DATAW old;
  HANDLE search = FindFirstFileW(join(family, L"-*"), &old);
  for (BOOL more = search != INVALID_HANDLE_VALUE; more; more = FindNextFileW(search, &old)) {
    discard(join(cache, old.cFileName));
  }
  FindClose(search);
  HANDLE trial = CreateFileW(join(join(archive, L"."), hex(GetCurrentProcessId())), GENERIC_WRITE,
                             0, NULL, CREATE_ALWAYS, FILE_FLAG_DELETE_ON_CLOSE, NULL);
  if (trial == INVALID_HANDLE_VALUE) {
    return NULL;
  }
  CloseHandle(trial);
  return archive;
}

static void JNICALL onJavaExit(jint code) {
  if (draftArchive && (code != 0 || !MoveFileW(draftArchive, wantedArchive))) {
    discard(draftArchive);
  }
  if (WINDOWED && opensWindow && (code == 1 || code == BAD_INPUT)) {
    tell(L"Dropline could not open its window. To see why, run dropline-cli.exe in a command "
         L"prompt.");
  }
}

/* Runs the everyday commands in a second process, which leaves the archive of what they load. */
static void rehearse(void) {
  Text program = join(home, L"\\dropline-cli.exe");
  STARTUPINFOW start = {.cb = sizeof start, .dwFlags = STARTF_USESTDHANDLES};
  SECURITY_ATTRIBUTES inherited = {sizeof inherited, NULL, TRUE};
  start.hStdInput = start.hStdOutput = start.hStdError =
      CreateFileW(L"NUL", GENERIC_READ | GENERIC_WRITE, FILE_SHARE_READ | FILE_SHARE_WRITE,
                  &inherited, OPEN_EXISTING, 0, NULL);
  PROCESS_INFORMATION child;
  if (CreateProcessW(program, join(L"dropline-cli ", REHEARSE), NULL, NULL, TRUE, DETACHED_PROCESS,
                     NULL, NULL, &start, &child)) {
    WaitForSingleObject(child.hProcess, REHEARSAL_MS);
    CloseHandle(child.hThread);
    CloseHandle(child.hProcess);
  }
  CloseHandle(start.hStdInput);
}

/* An archive halves the start-up time. One that could not be made is tried again next time. */
static void addArchive(unsigned long stamp, BOOL rehearsing) {
  Text archive = archiveFor(opensWindow ? L"window" : L"commands", stamp);
  if (!archive) {
    return;
  }
  if (!exists(archive) && (opensWindow || rehearsing)) {
    wantedArchive = archive;
    draftArchive = join(join(archive, L"."), hex(GetCurrentProcessId()));
    addOption(join(L"-XX:ArchiveClassesAtExit=", draftArchive));
    return;
  }
  if (!exists(archive)) {
    rehearse();
  }
  if (exists(archive)) {
    addOption(join(L"-XX:SharedArchiveFile=", archive));
  }
}

/* Only long runs gain from Java's second compiler. The others start faster without it. */
static BOOL runsLong(Text command) {
  return wcsstr(L" diagnose locate module monitor record ",
                join(join(L" ", command), L" ")) != NULL;
}

static BOOL namesProject(Text word) {
  Text ending = wcsrchr(word, L'.');
  return ending && _wcsicmp(ending, L".dnet") == 0;
}

static void findHome(void) {
  wchar_t *program = allocate(MAX_TEXT * sizeof(wchar_t));
  GetModuleFileNameW(NULL, program, MAX_TEXT);
  *wcsrchr(program, L'\\') = 0;
  home = folderForJava(program);
  if (!home || wcschr(home, L';')) {
    fail(L"Java cannot start from this folder because of its name. Move Dropline to a folder "
         L"such as C:\\Dropline.");
  }
}

/* Calls launch(String) with the command line as Windows holds it. That ends in System.exit. */
static int runJava(const char *mainClass) {
  SetDllDirectoryW(join(home, L"\\runtime\\bin"));
  HMODULE library = LoadLibraryW(join(home, L"\\runtime\\bin\\server\\jvm.dll"));
  CreateJava create = (CreateJava)(void *)GetProcAddress(library, "JNI_CreateJavaVM");
  if (!library || !create || !exists(join(home, L"\\lib\\dropline.jar"))) {
    fail(L"Some of Dropline's files are missing. Unpack the whole zip file, or install Dropline "
         L"again.");
  }
  JavaVMInitArgs setup = {JNI_VERSION_10, optionCount, options, JNI_FALSE};
  JavaVM *java;
  JNIEnv *env;
  if (create(&java, (void **)&env, &setup) != JNI_OK) {
    fail(L"Java did not start. Check the variables DROPLINE_OPTS and JAVA_TOOL_OPTIONS.");
  }
  jclass type = (*env)->FindClass(env, mainClass);
  jmethodID launch =
      type ? (*env)->GetStaticMethodID(env, type, "launch", "(Ljava/lang/String;)V") : NULL;
  if (launch) {
    Text line = GetCommandLineW();
    jstring text = (*env)->NewString(env, (const jchar *)line, (jsize)wcslen(line));
    (*env)->CallStaticVoidMethod(env, type, launch, text);
  }
  (*env)->ExceptionDescribe(env);
  /* System.exit runs the tasks that release nodes. */
  jclass system = (*env)->FindClass(env, "java/lang/System");
  (*env)->CallStaticVoidMethod(env, system, (*env)->GetStaticMethodID(env, system, "exit", "(I)V"),
                               BAD_INPUT);
  return BAD_INPUT;
}

int wmain(int count, wchar_t **words) {
  BOOL rehearsing = count == 2 && wcscmp(words[1], REHEARSE) == 0;
  opensWindow = count < 2 || (count == 2 && namesProject(words[1]));
  if (WINDOWED && !opensWindow && !GetStdHandle(STD_ERROR_HANDLE)) {
    AttachConsole(ATTACH_PARENT_PROCESS);
  }
  findHome();

  options[optionCount++] = (JavaVMOption){"exit", (void *)onJavaExit};
  /* Java must never print on stdout, where it would spoil --json. */
  addOption(L"-Xlog:disable");
  addOption(L"-XX:+DisplayVMOutputToStderr");
  addOption(L"-Xshare:auto");
  addOption(L"-XX:+UseSerialGC");
  addOption(L"-XX:-UsePerfData");
  if (count < 2 || !runsLong(words[1])) {
    addOption(L"-XX:TieredStopAtLevel=1");
  }
  addArchive(addClassPath(), rehearsing);
  if (!rehearsing) {
    addUsersOptions();
  }
  return runJava(rehearsing ? "org/dropline/app/Rehearsal" : "org/dropline/app/Main");
}
