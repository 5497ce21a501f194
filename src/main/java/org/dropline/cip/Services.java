package org.dropline.cip;

import java.util.Map;
import java.util.TreeMap;

/** CIP service codes, without the response bit. From 0x4B up the meaning depends on the class. */
public final class Services {
  public static final int GET_ALL = 0x01;
  public static final int SET_ALL = 0x02;
  public static final int RESET = 0x05;
  public static final int START = 0x06;
  public static final int STOP = 0x07;
  public static final int DELETE = 0x09;
  public static final int GET = 0x0E;
  public static final int SET = 0x10;
  public static final int ERROR = 0x14;
  public static final int SAVE = 0x16;
  public static final int OPEN = 0x4B;
  public static final int CLOSE = 0x4C;
  public static final int ALLOCATE = 0x4B;
  public static final int RELEASE = 0x4C;
  public static final int HEARTBEAT = 0x4D;
  public static final int SHUTDOWN = 0x4E;
  public static final int INITIATE_UPLOAD = 0x4B;
  public static final int INITIATE_DOWNLOAD = 0x4C;
  public static final int UPLOAD_TRANSFER = 0x4F;
  public static final int DOWNLOAD_TRANSFER = 0x50;
  public static final int CLEAR_FILE = 0x51;

  /** Set in the service byte of every response. */
  public static final int RESPONSE = 0x80;

  private static final Map<Integer, String> COMMON =
      Map.ofEntries(
          Map.entry(GET_ALL, "Get_Attributes_All"),
          Map.entry(SET_ALL, "Set_Attributes_All"),
          Map.entry(RESET, "Reset"),
          Map.entry(START, "Start"),
          Map.entry(STOP, "Stop"),
          Map.entry(0x08, "Create"),
          Map.entry(DELETE, "Delete"),
          Map.entry(0x0D, "Apply_Attributes"),
          Map.entry(GET, "Get_Attribute_Single"),
          Map.entry(SET, "Set_Attribute_Single"),
          Map.entry(0x15, "Restore"),
          Map.entry(SAVE, "Save"),
          Map.entry(0x17, "No_Operation"),
          Map.entry(0x18, "Get_Member"),
          Map.entry(0x19, "Set_Member"));
  private static final Map<Integer, Map<Integer, String>> OF_CLASS =
      Map.of(
          Classes.DEVICENET,
          Map.of(ALLOCATE, "Allocate", RELEASE, "Release"),
          Classes.FILE,
          Map.of(
              INITIATE_UPLOAD, "Initiate_Upload",
              INITIATE_DOWNLOAD, "Initiate_Download",
              UPLOAD_TRANSFER, "Upload_Transfer",
              DOWNLOAD_TRANSFER, "Download_Transfer",
              CLEAR_FILE, "Clear_File"));

  private Services() {}

  /** The services that mean the same for every class, in order of their codes. */
  public static Map<Integer, String> common() {
    return new TreeMap<>(COMMON);
  }

  /** "Get_Attribute_Single", or "service 0x32" for one with no name. */
  public static String name(int service, int classId) {
    String name =
        OF_CLASS.getOrDefault(classId, Map.of()).getOrDefault(service, COMMON.get(service));
    return name != null ? name : "service " + Classes.hex(service);
  }

  /** True for the services that are defined to change nothing. */
  public static boolean onlyReads(int service) {
    return service == GET || service == GET_ALL || service == 0x17 || service == 0x18;
  }

  /** True when the request's first data byte is an attribute number. */
  public static boolean takesAttribute(int service) {
    return service == GET || service == SET;
  }
}
