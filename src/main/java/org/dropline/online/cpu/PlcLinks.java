package org.dropline.online.cpu;

import java.util.List;
import org.dropline.link.cpu.CpuClient;
import org.dropline.link.cpu.LinkTap;
import org.dropline.link.serial.SerialLine;
import org.dropline.link.trace.Trace;
import org.dropline.online.links.Adapters;
import org.dropline.support.LinkException;

/** Opens links to PLCs by name. It connects to the address that it is given, and to no other. */
public final class PlcLinks {
  private PlcLinks() {}

  /** Blocks for seconds at most, and throws {@link LinkException}. {@code job} is for the trace. */
  public static CpuClient open(PlcName name, Adapters adapters, String job) {
    String text = name.toString();
    if (name instanceof PlcName.Srtp srtp) {
      return CpuClient.srtp(text, srtp.host(), srtp.port(), tap(adapters.trace(), text, job));
    }
    if (name instanceof PlcName.Snp snp) {
      SerialLine line = SerialLine.open(snp.port(), snp.baud(), snp.parity(), snp.stopBits());
      return CpuClient.snp(text, line, snp.baud(), snp.cpuId(), tap(adapters.trace(), text, job));
    }
    SimulatedPlc plc = SimulatedPlc.open(((PlcName.Simulated) name).network(), adapters, job);
    return CpuClient.local(text, plc::image, plc::close);
  }

  /** An SNP link for each serial port of this computer. No port is opened. */
  public static List<String> serialPorts() {
    return SerialLine.ports().stream().map(port -> "snp:" + port.name()).toList();
  }

  private static LinkTap tap(Trace trace, String link, String job) {
    return new LinkTap() {
      @Override
      public void sent(byte[] bytes) {
        trace.bytes(link, job, Trace.Direction.SENT, bytes);
      }

      @Override
      public void received(byte[] bytes) {
        trace.bytes(link, job, Trace.Direction.RECEIVED, bytes);
      }
    };
  }
}
