package shop;

import static shop.Progress.awaitDone;
import static shop.Progress.done;
import static shop.Progress.healthy;

import org.quartz.Job;
import org.quartz.JobBuilder;
import org.quartz.JobExecutionContext;
import org.quartz.Scheduler;
import org.quartz.TriggerBuilder;
import org.quartz.impl.StdSchedulerFactory;

/** Healthy: a Quartz scheduler has run its jobs, and has no more. */
public class Schedule {
  public static class Tick implements Job {
    @Override
    public void execute(JobExecutionContext context) {
      done();
    }
  }

  public static void main(String[] args) throws Exception {
    Scheduler scheduler = StdSchedulerFactory.getDefaultScheduler();
    scheduler.start();
    for (int i = 0; i < 10; i++) {
      scheduler.scheduleJob(
          JobBuilder.newJob(Tick.class).build(), TriggerBuilder.newTrigger().startNow().build());
    }
    awaitDone(10);
    healthy();
  }
}
